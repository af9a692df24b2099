import type { File } from '../../fs/index.ts';
import { concatBytes } from '../../text/helpers.ts';
import { Interruption } from '../errors.ts';
import type { ShellHost } from '../host.ts';
import { shellLimits } from '../limits.ts';
import { asTextOrBytes, encodeExactly } from '../names/bytes.ts';

const colours = { red: '31', yellow: '33', blue: '1;34', cyan: '36', grey: '90', bold: '1' };
export type Colour = keyof typeof colours;

export const paint = (colour: Colour, text: string): string =>
  `\x1b[${colours[colour]}m${text}\x1b[0m`;

/** Where a stream goes. */
export interface Output {
  readonly isTerminal?: boolean;
  /** Set if it is a file. */
  readonly file?: File;
  write(data: string | Uint8Array): void;
  /** Colours text, if it is going to the terminal. */
  paint(colour: Colour, text: string): string;
}

/** Where `/dev/null` leads. */
export const nullOutput: Output = { write: () => {}, paint: (_colour, text) => text };

export function fileOutput(file: File): Output {
  return { ...nullOutput, file, write: (data) => file.writeAll(asTextOrBytes(data)) };
}

/** Holds what one command writes until the next one runs. */
export function pipeOutput(): Output & { bytes(): Uint8Array } {
  const chunks: Uint8Array[] = [];
  let room: number = shellLimits.pipeBytes;
  function write(data: string | Uint8Array): void {
    // A program may use its buffer again.
    const bytes = typeof data === 'string' ? encodeExactly(data) : data.slice();
    if ((room -= bytes.length) >= 0) return void chunks.push(bytes);
    const limit = shellLimits.pipeBytes / 2 ** 20;
    throw new Interruption(`The line was ended: a pipe holds ${limit} MiB.`);
  }
  return { ...nullOutput, write, bytes: () => concatBytes(chunks) };
}

/** The terminal for one line of commands, which it ends at the output limit. */
export function terminalOutput(host: ShellHost): Output & { flush(): void } {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let room: number = shellLimits.outputLength;
  function print(text: string): void {
    if (text && room > 0) host.print(text.slice(0, room));
    room -= text.length;
  }
  function write(given: string | Uint8Array): void {
    const data = asTextOrBytes(given);
    const text =
      typeof data === 'string' ? decoder.decode() + data : decoder.decode(data, { stream: true });
    print(text);
    if (!text || room >= 0) return;
    const limit = shellLimits.outputLength.toLocaleString('en');
    throw new Interruption(`Output was cut here: a command line can print ${limit} characters.`);
  }
  // The decoder may still hold a character that was cut short.
  return { isTerminal: true, paint, write, flush: () => print(decoder.decode()) };
}
