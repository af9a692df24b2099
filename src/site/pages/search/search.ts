import MiniSearch, { type SearchResult } from 'minisearch';
import { stemmer } from 'stemmer';

/** A passage of the docs, as the build writes it to `guide/search.json`. */
export interface SearchEntry {
  /** Its URL, from the site's root. */
  id: string;
  kind: keyof typeof weights;
  page: string;
  heading: string;
  /** From the page's front matter, on its first passage. */
  keywords?: string;
  text: string;
}

/** `excerpt` is the sentence that has most of the query's words, apart from those in the heading. */
export type Hit = SearchEntry & { excerpt: string };
export type Search = (query: string) => Hit[];

/** An explanation comes before a look-up, and that before an entry made from a doc comment. */
const weights = { guide: 1.25, page: 1, api: 0.25 };

const MAX_HITS = 8;

/** What makes a question of a query, but says nothing of its subject. */
const fillers = new Set(
  `a about am an and any are as at be been but by can could did do does doesn don for from get had has
  have how i if in into is isn it its me mean my of on or our s see should so t than that the their them there
  these this to too use was we were what when where which while who why will with would you your`.split(
    /\s+/,
  ),
);

/** The stems of a text's words, in one spelling: "Normalized" and "normalising" give the same. */
function stemsOf(text: string): string[] {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])
    .filter((word) => !fillers.has(word))
    .map((word) => stemmer(word.replace(/(?<=...[iy])s(?=e|ing|ation)/, 'z')));
}

/** Each pair of neighbours is a term too, so that a phrase beats the same words far apart. */
function termsOf(text: string): string[] {
  const stems = stemsOf(text);
  return [...stems.slice(1).map((stem, at) => `${stems[at]} ${stem}`), ...stems];
}

export function createSearch(entries: SearchEntry[]): Search {
  const index = new MiniSearch<SearchEntry>({
    fields: ['keywords', 'heading', 'page', 'text'],
    storeFields: ['kind', 'heading'],
    tokenize: termsOf,
    searchOptions: {
      boost: { keywords: 4, heading: 3 },
      // A word that a passage repeats is its subject. One mention in a long passage is worth little.
      bm25: { k: 3, b: 0.5, d: 0 },
      boostDocument: (_id, _term, stored) => weights[stored!.kind as SearchEntry['kind']],
      // The last word may be only begun, and a long one misspelt.
      prefix: (term, at, terms) => at === terms.length - 1 && term.length > 2,
      fuzzy: (term) => /^\S{6,}$/.test(term) && 1,
    },
  });
  index.addAll(entries);
  const entriesById = new Map(entries.map((entry) => [entry.id, entry]));
  return (query) => {
    const all = index.search(query);
    // The entry of an exact name is always shown, however much is written about it.
    const named = all.filter(
      (hit) => hit.kind === 'api' && hit.heading.split('.').at(-1) === query,
    );
    const hits = [...new Set([...named.slice(0, 2), ...all])].slice(0, MAX_HITS);
    // An API entry stays ahead only if it matches more of the query than any written page does.
    const most = Math.max(
      0,
      ...hits.map((hit) => (hit.kind === 'api' ? 0 : hit.queryTerms.length)),
    );
    const rank = (hit: SearchResult): number =>
      Number(hit.kind === 'api' && hit.queryTerms.length <= most);
    return hits
      .sort((a, b) => rank(a) - rank(b))
      .map(({ id, terms }) => {
        const entry = entriesById.get(id)!;
        return { ...entry, excerpt: bestSentence(entry, terms) };
      });
  };
}

function bestSentence({ heading, text }: SearchEntry, terms: string[]): string {
  const wanted = terms.filter((term) => !termsOf(heading).includes(term));
  const matches = (sentence: string): number =>
    termsOf(sentence).filter((term) => wanted.includes(term)).length;
  return text.split(/(?<=[.?]) |\n/).toSorted((a, b) => matches(b) - matches(a))[0];
}
