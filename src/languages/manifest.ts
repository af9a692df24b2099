// How a kit is laid out on a host. The command writes this, and the page reads it.
import * as v from 'valibot';
import type { About } from './types.ts';

const piece = v.object({
  /** In the language's folder. It is gzip, and named after its content. */
  file: v.pipe(v.string(), v.regex(/^\w+\.pack$/)),
  size: v.number(),
});

export const manifestSchema = v.object({
  edition: v.string(),
  /** Each part of the kit, in pieces that any static host takes. */
  module: v.array(piece),
  data: v.array(piece),
});
export type Manifest = v.InferOutput<typeof manifestSchema>;

export const MANIFEST_FILE = 'kit.json';

/** From the site's root. */
export function folderOf(language: string): string {
  return `languages/${language}/`;
}

export function editionOf({ source, revision }: About): string {
  return `${source.version}+${revision}`;
}

export function installCommandOf({ source }: About): string {
  return `npm install --save-exact ${source.name}@${source.version}`;
}
