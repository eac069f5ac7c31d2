// Notes which style sheets the page's scripts reach into, and what the browser could not tell of them afterwards.
import { hook } from '../../base/page/hook';
import type { StyleNotes } from '../page-contract';
import { FIRST_RULES, LOSSY, fingerprint, rulesText } from './rules';

function faceRule(face: FontFace, source: unknown): string {
  const url = () => `url("${URL.createObjectURL(new Blob([source as BlobPart], { type: 'font/ttf' }))}")`;
  const { family, style, weight, stretch, unicodeRange } = face;
  const name = JSON.stringify(family.replace(/^["']|["']$/g, ''));
  return `@font-face { font-family: ${name}; src: ${typeof source === 'string' ? source : url()}; font-style: ${style}; font-weight: ${weight}; font-stretch: ${stretch}; unicode-range: ${unicodeRange} }`;
}

export function watchStyles(): StyleNotes {
  const notes: StyleNotes = { sources: [], fonts: [] };
  const sheets = CSSStyleSheet.prototype;
  const touched = new WeakSet<CSSStyleSheet>();
  function touch(sheet: CSSStyleSheet): void {
    if (touched.has(sheet)) return;
    touched.add(sheet);
    const [owner, text] = [sheet.ownerNode as Element | null, rulesText(sheet.cssRules)];
    owner?.setAttribute(FIRST_RULES, fingerprint(text));
    noteSource(owner?.textContent, () => text);
  }
  function noteSource(source: unknown, written: () => string | undefined): void {
    const text = String(source).includes('var(') ? written() : undefined;
    if (text && LOSSY.test(text)) notes.sources.push([text, String(source)]);
  }

  for (const name of ['cssRules', 'rules']) {
    const property = Object.getOwnPropertyDescriptor(sheets, name) as { get: () => unknown };
    hook(property, 'get', (sheet, args, original) => (touch(sheet as unknown as CSSStyleSheet), original(args)));
    Object.defineProperty(sheets, name, property);
  }
  for (const name of ['deleteRule', 'addRule', 'removeRule'] as const)
    hook(sheets, name, (sheet, args, original) => (touch(sheet), original(args)));
  hook(sheets, 'insertRule', (sheet, args, original) => {
    touch(sheet);
    const index = original(args) as number;
    noteSource(args[0], () => sheet.cssRules[index]?.cssText);
    return index;
  });
  hook(sheets, 'replaceSync', (sheet, args, original) => {
    original(args);
    noteSource(args[0], () => rulesText(sheet.cssRules));
  });

  const faceSources = new WeakMap<object, unknown>();
  window.FontFace = new Proxy(FontFace, {
    construct(target, args: unknown[], newTarget) {
      const face = Reflect.construct(target, args, newTarget) as FontFace;
      faceSources.set(face, args[1]);
      return face;
    },
  });
  hook(Object.getPrototypeOf(document.fonts) as FontFaceSet, 'add', (_, args, original) => {
    const face = args[0] as FontFace;
    if (faceSources.has(face)) notes.fonts.push(faceRule(face, faceSources.get(face)));
    return original(args);
  });
  return notes;
}
