import { concatBytes } from '../../text/helpers.ts';
import { utf8, wtf8 } from '../../text/index.ts';

/** The bytes that a paste spells out. */
export interface Paste {
  /** The bytes themselves, without wrappers, offsets or text columns. */
  readonly bytes: Uint8Array;
  /** What it was taken for, such as `xxd output`, `base64` or `a bytes literal`. */
  readonly notation: string;
  /** The encoding of the bytes, where the paste names it. */
  readonly encoding?: string;
  /** Anything that had to be assumed. */
  readonly note?: string;
}

/**
 * Gives undefined for a paste of another kind, and throws an `InputError` for a broken one of its own.
 * `isBytes` says that it is no plain text. That lets a reader take more, but never read it another way.
 */
export type PasteReader = (source: string, isBytes: boolean) => Paste | undefined;

/** How many characters are controls or bad UTF-8. Of two ways to read a paste, text is the likelier. */
export function oddByteCount(bytes: Uint8Array): number {
  return `${utf8.lossy(bytes)}`.replace(/[^\p{Cc}\ufffd]|[\t\n\r]/gu, '').length;
}

/** Whether a number is a byte, signed or not. */
export const fitsByte = (value: number): boolean => value >= -128 && value <= 255;

const prompts = [
  // `$`, `bash-5.2$` and `me@host:~$`
  String.raw`\S*[$#%❯]`,
  // `[me@host src]$` and `me@host src %`
  String.raw`\[?[\w.-]+@[\w.-]+[: ][^\n$#%]{0,200}[$#%]`,
  String.raw`PS [^>\n]*>|➜|\((?:Pdb|gdb|lldb)\)|>|>>>|In \[\d+\]:|jshell>`,
];

/** A prompt and what was typed at it. A virtual environment puts its name first. */
export const typedLine = new RegExp(
  String.raw`^(?:\([\w.-]+\) )??(?:${prompts.join('|')})(?: .*)?(?:\r?\n|$)`,
  'm',
);

/** A text as UTF-8, but with a byte for each match of a pattern, whose one group is two hex digits. */
export function withHexBytes(text: string, escape: RegExp): Uint8Array {
  const parts = text.split(escape);
  return concatBytes(
    parts.map((part, at) => (at % 2 ? [parseInt(part, 16)] : wtf8.from(part).bytes)),
  );
}
