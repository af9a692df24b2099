import MiniSearch from 'minisearch';
import { siteUrl } from '../../shared/frame/site-url.ts';
import type { SearchEntry } from './search-entry.ts';

const MAX_RESULTS = 12;

/** Loads the docs' text, and gives a function that finds the best passages for a query. */
export async function loadSearch(): Promise<(query: string) => SearchEntry[]> {
  const entries: SearchEntry[] = await (await fetch(siteUrl('guide/search.json'))).json();
  const entriesById = new Map(entries.map((entry) => [entry.id, entry]));
  const index = new MiniSearch<SearchEntry>({
    fields: ['keywords', 'heading', 'page', 'text'],
    searchOptions: {
      boost: { keywords: 12, heading: 4 },
      combineWith: 'AND',
      prefix: true,
      fuzzy: 0.15,
    },
  });
  index.addAll(entries);
  return (query) =>
    index
      .search(query)
      .slice(0, MAX_RESULTS)
      .map(({ id }) => entriesById.get(id)!);
}
