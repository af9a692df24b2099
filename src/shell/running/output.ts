import type { File } from '../../fs/index.ts';
import { concatBytes } from '../../text/index.ts';
import type { ShellHost } from '../host.ts';
import { shellLimits } from '../limits.ts';
import { toBytes } from '../names/paths.ts';
import { Interruption } from '../shell-error.ts';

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
  return { ...nullOutput, file, write: (data) => file.writeAll(data) };
}

/** Holds what one command writes until the next one runs. */
export class PipeOutput implements Output {
  readonly paint = nullOutput.paint;
  readonly #chunks: Uint8Array[] = [];
  #room: number = shellLimits.pipeBytes;

  readonly write = (data: string | Uint8Array): void => {
    // A program may use its buffer again.
    const bytes = typeof data === 'string' ? toBytes(data) : data.slice();
    this.#room -= bytes.length;
    if (this.#room < 0) {
      throw new Interruption(
        `The line was ended: a pipe holds ${shellLimits.pipeBytes / 2 ** 20} MiB.`,
      );
    }
    this.#chunks.push(bytes);
  };

  get bytes(): Uint8Array {
    return concatBytes(this.#chunks);
  }
}

/** The terminal for one line of commands, which it ends at the output limit. */
export class TerminalOutput implements Output {
  readonly isTerminal = true;
  readonly paint = paint;
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  #room: number = shellLimits.outputLength;

  constructor(private readonly host: ShellHost) {}

  write(data: string | Uint8Array): void {
    const text =
      typeof data === 'string'
        ? this.#decoder.decode() + data
        : this.#decoder.decode(data, { stream: true });
    if (text && this.#room > 0) this.host.print(text.slice(0, this.#room));
    this.#room -= text.length;
    if (!text || this.#room >= 0) return;
    const limit = shellLimits.outputLength.toLocaleString('en');
    throw new Interruption(`Output was cut here: a command line can print ${limit} characters.`);
  }

  /** Prints what is left of a character that was cut short. */
  flush(): void {
    const rest = this.#decoder.decode();
    if (rest && this.#room > 0) this.host.print(rest);
  }
}
