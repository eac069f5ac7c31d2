// With no scripts, a reader could not get at other tabs or slides, so they are laid out one below the other.
const SLIDES = `
html.reveal-full-page, .reveal-viewport, .reveal { overflow: visible !important; height: auto !important }
.reveal .slides, .reveal .slides section {
  display: block !important; position: static !important; height: auto !important; margin: 0 auto !important;
  transform: none !important; opacity: 1 !important; visibility: visible !important; pointer-events: auto !important;
}
.reveal .slides section:not(.stack) { padding: 2em 0 !important }
.reveal .fragment { opacity: 1 !important; visibility: visible !important }
.reveal > :is(.controls, .progress, .backgrounds) { display: none !important }`;

export function unfold(): void {
  if (document.querySelector('.reveal .slides > section'))
    document.head.append(Object.assign(document.createElement('style'), { textContent: SLIDES }));
  // Such pictures are loaded only when their slide comes near.
  for (const image of document.querySelectorAll<HTMLImageElement>('img[data-src]:not([src])'))
    image.src = image.dataset.src ?? '';
  for (const panel of document.querySelectorAll<HTMLElement>('[role=tabpanel]')) {
    if (getComputedStyle(panel).display !== 'none') continue;
    panel.style.setProperty('display', 'block', 'important');
    panel.style.setProperty('opacity', '1', 'important');
  }
}
