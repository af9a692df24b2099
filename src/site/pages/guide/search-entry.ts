/** A passage of the docs, as the build writes it to `guide/search.json`. */
export interface SearchEntry {
  /** Its URL, from the site's root. */
  id: string;
  page: string;
  heading: string;
  /** From the page's front matter, on its first passage. */
  keywords?: string;
  text: string;
}
