import { siteUrl } from '../../shared/frame/site-url.ts';
import type { Hit, Search } from './search.ts';

/** Brings the search box to life. It stays hidden where scripts don't run. */
export function startSearchBox(): void {
  const box = document.querySelector<HTMLElement>('#doc-search')!;
  const input = box.querySelector('input')!;
  const status = box.querySelector('p')!;
  const list = box.querySelector('ul')!;
  let loading: Promise<Search> | undefined;

  async function update(): Promise<void> {
    try {
      loading ??= loadSearch();
      const search = await loading;
      const query = input.value.trim();
      const found = search(query);
      list.replaceChildren(...found.map(renderHit));
      status.textContent = query && found.length === 0 ? `Nothing matches “${query}”.` : '';
    } catch {
      loading = undefined;
      status.textContent = 'The search could not be loaded.';
    }
  }

  function navigate(event: KeyboardEvent): void {
    const stops = [input, ...list.querySelectorAll('a')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Enter' && event.target === input) stops[1]?.click();
    if (!step) return;
    event.preventDefault();
    stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
  }

  input.addEventListener('focus', update, { once: true });
  input.addEventListener('input', update);
  box.addEventListener('keydown', navigate);
  box.hidden = false;
}

async function loadSearch(): Promise<Search> {
  const [{ createSearch }, entries] = await Promise.all([
    import('./search.ts'),
    fetch(siteUrl('guide/search.json')).then((response) => response.json()),
  ]);
  return createSearch(entries);
}

function renderHit({ id, page, heading, excerpt }: Hit): HTMLElement {
  const item = document.createElement('li');
  const link = item.appendChild(document.createElement('a'));
  link.href = siteUrl(id);
  link.textContent = page === heading ? page : `${page} › ${heading}`;
  link.appendChild(document.createElement('small')).textContent = excerpt;
  return item;
}
