import * as v from 'valibot';
import { langSchema } from '../../shared/languages/lang-state.ts';
import { bytesSchema } from '../../shared/links/json-with-bytes.ts';

const tabSchema = v.object({
  path: bytesSchema,
  /** The editor's text, where that is not the file's. */
  unsaved: v.optional(v.string()),
  /** The digest of the file that `unsaved` was made from, which tells if that has changed since. */
  base: v.optional(v.string()),
  /** The encoding, if the visitor chose it. */
  encoding: v.optional(v.string()),
});
export type TabState = v.InferOutput<typeof tabSchema>;

export const playStateSchema = v.object({
  code: v.string(),
  lang: langSchema,
  /** What `FileSystem.save` gave. Left out while the files are the ones that the page starts with. */
  files: v.optional(bytesSchema),
  /** The files that are open beside the snippet. Left out if there are none. */
  tabs: v.optional(v.array(tabSchema)),
  /** The index of the tab in front. Left out if that is the snippet. */
  front: v.optional(v.number()),
});
export type PlayState = v.InferOutput<typeof playStateSchema>;

export type Snippet = Pick<PlayState, 'code' | 'lang'>;

/** All of a state but its snippet. */
export type FilesState = Omit<PlayState, keyof Snippet>;

export function playState({ code, lang }: Snippet, { files, tabs }: FilesState): PlayState {
  return { code, ...(lang && { lang }), ...(files && { files }), ...(tabs?.length && { tabs }) };
}
