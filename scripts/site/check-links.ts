import type { Page } from './document.ts';

/** Throws, naming each one, if a page links to a page, file or heading that the site lacks. */
export function checkLinks(pages: readonly Page[], files: readonly string[]): void {
  // One folder down, so that a link that climbs out of the site is caught.
  const site = 'https://site.invalid/root/';
  const pagesByUrl = new Map(pages.map((page) => [site + page.path, page]));
  if (pagesByUrl.size < pages.length) {
    const twin = pages.find((page) => pagesByUrl.get(site + page.path) !== page);
    throw new Error(`Two pages are both at /${twin?.path}.`);
  }

  function leadsSomewhere(href: string, from: Page): boolean {
    const { origin, pathname, hash } = new URL(href, site + from.path);
    if (origin !== new URL(site).origin) return true;
    const target = pagesByUrl.get(origin + pathname);
    if (!target) return files.some((file) => site + file === origin + pathname);
    // A lab's fragment is its state.
    if (hash === '' || target.layout !== 'document') return true;
    return target.main.includes(` id="${decodeURIComponent(hash.slice(1))}"`);
  }

  const broken = pages.flatMap((page) =>
    [...page.main.matchAll(/<(?:a|img)\b[^>]* (?:href|src)="([^"]*)"/g)]
      .filter(([, href]) => !leadsSomewhere(href, page))
      .map(([, href]) => `  /${page.path} links to ${href}`),
  );
  if (broken.length > 0) throw new Error(`Broken links:\n${broken.join('\n')}`);
}
