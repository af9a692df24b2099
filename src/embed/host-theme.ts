/** The theme that suits an element: the one it or its page names, or else its backdrop's. */
export function themeAround(element: Element): string {
  const root = document.documentElement;
  const named = [element.getAttribute('theme'), root.dataset.theme, ...root.classList];
  const theme = named.find((name) => name === 'light' || name === 'dark');
  return theme ?? (hasDarkBackdrop(element) ? 'dark' : 'light');
}

/** Calls `listener` whenever the page's theme may have changed. */
export function watchTheme(listener: () => void): void {
  const observer = new MutationObserver(listener);
  for (const element of [document.documentElement, document.body]) {
    observer.observe(element, { attributes: true });
  }
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener);
  addEventListener('transitionend', ({ propertyName }) => {
    if (propertyName === 'background-color') listener();
  });
}

function hasDarkBackdrop(element: Element): boolean {
  // An upgraded block's lab is in a shadow root. If it has a slot, it takes the place of the host.
  const { host } = element.parentNode as Partial<ShadowRoot>;
  const start = host && element.querySelector('slot') ? host.parentElement : (host ?? element);
  for (let at = start; at; at = at.parentElement) {
    const { isDark, isOpaque } = measure(getComputedStyle(at).backgroundColor);
    if (isOpaque) return isDark;
  }
  return !measure(getComputedStyle(start!).color).isDark;
}

/** A canvas reads every CSS colour syntax. */
function measure(colour: string): { isDark: boolean; isOpaque: boolean } {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  return { isDark: 0.3 * red + 0.6 * green + 0.1 * blue < 128, isOpaque: alpha > 127 };
}
