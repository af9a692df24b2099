import * as v from 'valibot';

export const playStateSchema = v.object({
  code: v.string(),
  /** What `FileSystem.save` gave. Left out while the files are the ones that the page starts with. */
  files: v.optional(v.instance<new () => Uint8Array>(Uint8Array)),
});
export type PlayState = v.InferOutput<typeof playStateSchema>;

export function playState(code: string, files: PlayState['files']): PlayState {
  return files ? { code, files } : { code };
}
