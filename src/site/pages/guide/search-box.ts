import { siteUrl } from '../../shared/frame/site-url.ts';
import type { SearchEntry } from './search-entry.ts';

/** Brings the search box to life. It stays hidden where scripts don't run. */
export function startSearchBox(box: HTMLElement): void {
  const input = box.querySelector('input')!;
  const status = box.querySelector('p')!;
  const list = box.querySelector('ul')!;
  let loading: Promise<(query: string) => SearchEntry[]> | undefined;

  async function update(): Promise<void> {
    try {
      loading ??= import('./search-index.ts').then(({ loadSearch }) => loadSearch());
      const search = await loading;
      const query = input.value.trim();
      const found = search(query);
      list.replaceChildren(...found.map(renderResult));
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

function renderResult({ id, page, heading }: SearchEntry): HTMLElement {
  const item = document.createElement('li');
  const link = item.appendChild(document.createElement('a'));
  link.href = siteUrl(id);
  link.textContent = heading;
  if (page !== heading) link.appendChild(document.createElement('small')).textContent = page;
  return item;
}
