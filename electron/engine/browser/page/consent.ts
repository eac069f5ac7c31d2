// With no scripts, a dialog about cookies could never be closed. It is hidden, and none of its buttons is pressed.
const NAMED =
  /cookie|consent|gdpr|onetrust|didomi|usercentrics|sp_message|\bcmp(box|wrapper)?\b|cmplz|cc-window|truste|osano|klaro|iubenda|tarteaucitron|termly|axeptio/i;
const SPEAKS_OF = /cookie|consent|consentement|einwilligung|datenschutz|your privacy|evästee|kakor|ciasteczk|куки/i;
const ASKS =
  /accept|agree|allow|reject|decline|got it|\bok(ay)?\b|understand|settings|preferences|akzept|zustimm|ablehn|verstanden|refus|acept|rechaz|accett|rifiut|aceit|akkoord|hyväksy|godk|zgadzam|приня|同意/i;
const CONTROLS = 'button, a, [role=button], input[type=button], input[type=submit]';
const MOST_CHARACTERS = 6000;
/** A dialog lies near the top of the tree, and a long page is spared a look at every element. */
const MOST_DEPTH = 7;

const force = (element: Element, styles: Record<string, string>) => {
  for (const [name, value] of Object.entries(styles))
    (element as HTMLElement).style.setProperty(name, value, 'important');
};

/** Those that stay in place while the page scrolls, the outer ones first. */
function floating(parent: Element | ShadowRoot, depth = 0): Element[] {
  return [...parent.children].flatMap((element) => {
    const { position, display } = getComputedStyle(element);
    if (display === 'none') return [];
    const floats = /^(fixed|sticky)$/.test(position) || element.matches('dialog, [role$=dialog]');
    const inner = depth < MOST_DEPTH ? floating(element.shadowRoot ?? element, depth + 1) : [];
    return floats ? [element, ...inner] : inner;
  });
}

function namesOf(element: Element): string {
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  const own = ['id', 'class', 'aria-label', 'title'].map((name) => element.getAttribute(name) ?? '');
  return [...own, element.localName, host?.id, host?.localName].join(' ');
}

function isConsentDialog(element: Element): boolean {
  const text = (element as Partial<HTMLElement>).innerText ?? '';
  // A page may be laid out in a fixed frame, and be about cookies.
  if (text.length > MOST_CHARACTERS || element.querySelector('main, article, [role=main]')) return false;
  const asks = [...element.querySelectorAll(CONTROLS)].some(
    (control) =>
      control.textContent.length < 60 && ASKS.test(control.textContent + (control.getAttribute('value') ?? '')),
  );
  if (NAMED.test(namesOf(element))) return asks || SPEAKS_OF.test(text) || element.matches('iframe, :has(iframe)');
  return asks && SPEAKS_OF.test(text) && !element.matches('header, nav, :has(nav)');
}

function isBackdrop(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  const isEmpty =
    !(element as Partial<HTMLElement>).innerText?.trim() && !element.querySelector('img, video, canvas, svg');
  const isBehind = Number(getComputedStyle(element).zIndex) <= 0;
  return (
    width >= innerWidth * 0.9 && height >= innerHeight * 0.9 && isEmpty && !isBehind && element.localName === 'div'
  );
}

function unlock(): void {
  for (const root of [document.documentElement, document.body]) {
    const { overflowY, position } = getComputedStyle(root);
    if (position === 'fixed') force(root, { position: 'static' });
    if (/hidden|clip/.test(overflowY)) force(root, { overflow: 'visible' });
  }
  for (const element of [document.body, ...document.body.children]) {
    const { filter, pointerEvents } = getComputedStyle(element);
    element.removeAttribute('inert');
    if (filter.includes('blur')) force(element, { filter: 'none' });
    if (pointerEvents === 'none' && (element === document.body || element.textContent.length > 200))
      force(element, { 'pointer-events': 'auto' });
  }
}

/** Returns whether there was one. */
export function hideConsentDialogs(): boolean {
  const candidates = document.querySelector('body') ? floating(document.body) : [];
  const dialogs = candidates.filter(isConsentDialog);
  if (dialogs.length === 0) return false;
  for (const dialog of dialogs) force(dialog, { display: 'none' });
  for (const backdrop of candidates.filter(isBackdrop)) force(backdrop, { display: 'none' });
  unlock();
  return true;
}
