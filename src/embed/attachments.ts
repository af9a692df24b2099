import { attachedChildren, contentOf } from './content.ts';
import type { Attachment } from './messages.ts';

/** An attachment as the page gives it: written out, or at a URL. */
type Source = Omit<Attachment, 'data'> & { url?: string | null; text?: string };

export function sourcesOf(element: Element): Source[] {
  if (element.hasAttribute('state')) return [];
  const named = (['files', 'program', 'src'] as const).flatMap((role) => {
    const url = element.getAttribute(role);
    return url ? [{ role, name: url, url }] : [];
  });
  const children = [...element.querySelectorAll<HTMLElement>(attachedChildren)];
  return [
    ...named,
    ...children.map((child): Source => {
      const { file } = child.dataset;
      const url = child.getAttribute('href');
      const role = file === undefined ? 'program' : 'file';
      return { role, name: file ?? url ?? '', url, text: url ? '' : contentOf(child) };
    }),
  ];
}

/** The page fetches, and not the lab, so that files on the author's site need no CORS header. */
export async function load({ role, name, url, text }: Source): Promise<Attachment> {
  if (!url) return { role, name, data: new Blob([text ? `${text}\n` : '']) };
  const response = await fetch(url).catch(() => undefined);
  const data = response?.ok && (await response.blob());
  // Many sites answer a wrong address with a page, and call that success.
  if (data && (!data.type.includes('/html') || /\.html?\b/.test(url))) return { role, name, data };
  const answer = data ? 'a web page' : (response?.status ?? 'no answer');
  throw new Error(`asked for ${url}, and got ${answer}.`);
}
