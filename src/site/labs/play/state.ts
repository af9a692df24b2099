import * as v from 'valibot';

const bytes = v.instance<new () => Uint8Array>(Uint8Array);

const tabSchema = v.object({
  path: bytes,
  /** The editor's text, where that is not the file's. */
  unsaved: v.optional(v.string()),
  /** The encoding, if the visitor chose it. */
  encoding: v.optional(v.string()),
});
export type TabState = v.InferOutput<typeof tabSchema>;

export const playStateSchema = v.object({
  code: v.string(),
  /** What `FileSystem.save` gave. Left out while the files are the ones that the page starts with. */
  files: v.optional(bytes),
  /** The files that are open beside the snippet. Left out if there are none. */
  tabs: v.optional(v.array(tabSchema)),
});
export type PlayState = v.InferOutput<typeof playStateSchema>;

/** All of a state but its snippet. */
export type FilesState = Omit<PlayState, 'code'>;

export function playState(code: string, { files, tabs }: FilesState): PlayState {
  return { code, ...(files && { files }), ...(tabs?.length && { tabs }) };
}
