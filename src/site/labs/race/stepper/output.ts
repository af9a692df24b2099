import type { Recording } from '../../../../race/lab/index.ts';

/** Laying out more than this at every step would make scrubbing stutter. */
const MAX_LENGTH_WHILE_STEPPING = 1000;

/** What has been printed after a frame, with neighbours of one stream joined. The end has it all. */
export function outputAt(
  { output, lastFrame }: Pick<Recording, 'output' | 'lastFrame'>,
  step: number,
): { pieces: { text: string; isError: boolean }[]; isTail: boolean } {
  const pieces: { text: string; isError: boolean }[] = [];
  let room = step === lastFrame ? Infinity : MAX_LENGTH_WHILE_STEPPING;
  let at = output.findLastIndex(({ frame }) => frame <= step);
  for (; at >= 0 && room > 0; at--) {
    const { isError, text } = output[at];
    if (pieces.at(-1)?.isError !== isError) pieces.push({ isError, text: '' });
    pieces.at(-1)!.text = text.slice(Math.max(0, text.length - room)) + pieces.at(-1)!.text;
    room -= text.length;
  }
  return { pieces: pieces.reverse(), isTail: at >= 0 || room < 0 };
}
