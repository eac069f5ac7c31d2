// The parts of SVG that only draw. Anything else might run, load a file or speak to the page's scripts.
const setOf = (names: string) => new Set(names.split(/\s+/));

export const ELEMENTS = setOf(
  `svg symbol g defs use switch path circle ellipse rect line polyline polygon text tspan textPath image title
   linearGradient radialGradient stop pattern clipPath mask marker filter animate animateTransform animateMotion mpath set
   feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap
   feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode
   feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence`,
);

/** `id`, `class`, `style` and `href` are not among them, since each is rewritten in its own way. */
export const ATTRIBUTES = setOf(
  `x y z x1 x2 y1 y2 cx cy r rx ry fx fy fr dx dy d points width height viewBox preserveAspectRatio pathLength transform
   transform-origin transform-box fill fill-opacity fill-rule stroke stroke-dasharray stroke-dashoffset stroke-linecap
   stroke-linejoin stroke-miterlimit stroke-opacity stroke-width opacity color display visibility overflow paint-order
   vector-effect shape-rendering image-rendering text-rendering color-interpolation color-interpolation-filters clip
   clip-path clip-rule clipPathUnits mask mask-type maskUnits maskContentUnits filter filterUnits primitiveUnits
   marker-start marker-mid marker-end markerUnits markerWidth markerHeight refX refY orient gradientUnits
   gradientTransform spreadMethod offset stop-color stop-opacity patternUnits patternContentUnits patternTransform
   font-family font-size font-size-adjust font-stretch font-style font-variant font-weight letter-spacing word-spacing
   text-anchor text-decoration textLength lengthAdjust rotate startOffset method spacing side direction unicode-bidi
   writing-mode dominant-baseline alignment-baseline baseline-shift xml:space systemLanguage requiredExtensions
   in in2 result mode type values operator k1 k2 k3 k4 order kernelMatrix divisor bias targetX targetY edgeMode
   preserveAlpha surfaceScale diffuseConstant specularConstant specularExponent kernelUnitLength lighting-color azimuth
   elevation pointsAtX pointsAtY pointsAtZ limitingConeAngle scale xChannelSelector yChannelSelector stdDeviation
   flood-color flood-opacity tableValues slope intercept amplitude exponent radius baseFrequency numOctaves seed
   stitchTiles attributeName attributeType from to by begin end dur min max repeatCount repeatDur restart calcMode
   keyTimes keySplines keyPoints additive accumulate path`,
);

/** In lower case. `url` is not among them. */
export const FUNCTIONS = setOf(
  `rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark var calc min max clamp matrix matrix3d translate
   translatex translatey translate3d scale scalex scaley scale3d rotate rotatex rotatey rotatez rotate3d skew skewx skewy
   blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia circle ellipse inset polygon
   rect path linear-gradient radial-gradient conic-gradient cubic-bezier steps linear`,
);

/** A picture in an `<image>` runs nothing and loads nothing, even if it is SVG. */
export const INLINE_PICTURE = /^\s*data:image\//i;
