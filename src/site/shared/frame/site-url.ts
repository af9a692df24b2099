/** The URL of a path given from the site's root, wherever the site is hosted. */
export function siteUrl(path = ''): string {
  return new URL(`${document.documentElement.dataset.root ?? './'}${path}`, location.href).href;
}
