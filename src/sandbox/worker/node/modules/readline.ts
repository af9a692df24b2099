import type { Readable, Writable } from 'readable-stream';
import { coded } from '../errors.ts';
import { EventEmitter, on } from './events.ts';

interface Options {
  input: Readable;
  output?: Writable;
  prompt?: string;
}

/** Reads a stream line by line, as Node's does when its input is no terminal. */
class Interface extends EventEmitter {
  readonly input: Readable;
  readonly output: Writable | undefined;
  readonly terminal = false;
  closed = false;
  #prompt: string;
  #answer: ((line: string) => void) | undefined;
  #unfinished = '';
  #endedInReturn = false;
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  readonly #listeners = Object.entries({
    data: (chunk: string | Uint8Array) => this.write(chunk),
    error: (error: unknown) => this.emit('error', error),
    end: () => {
      const rest = this.#unfinished + this.#decoder.decode();
      if (rest) this.emit('line', rest);
      this.close();
    },
  });

  constructor(options: Options | Readable, output?: Writable) {
    super();
    const given: Options = 'input' in options ? options : { input: options, output };
    this.input = given.input;
    this.output = given.output;
    this.#prompt = given.prompt ?? '> ';
    for (const [event, listener] of this.#listeners) this.input.on(event, listener);
    this.input.resume();
  }

  write(chunk: string | Uint8Array): void {
    const text = typeof chunk === 'string' ? chunk : this.#decoder.decode(chunk, { stream: true });
    if (text === '') return;
    // A CRLF may be cut in two by the end of a chunk.
    const lines = text.slice(this.#endedInReturn && text[0] === '\n' ? 1 : 0).split(/\r\n|\n|\r/);
    this.#endedInReturn = text.endsWith('\r');
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = lines.pop()!;
    for (const line of lines) {
      const answer = this.#answer;
      this.#answer = undefined;
      if (answer) answer(line);
      else this.emit('line', line);
    }
  }

  /** The callback comes last, after any options. */
  question(query: string, ...rest: unknown[]): void {
    if (this.closed) throw coded('ERR_USE_AFTER_CLOSE', new Error('readline was closed'));
    this.output?.write(query);
    this.#answer = rest.at(-1) as (line: string) => void;
  }

  getPrompt(): string {
    return this.#prompt;
  }

  setPrompt(prompt: string): void {
    this.#prompt = prompt;
  }

  prompt(): void {
    this.output?.write(this.#prompt);
  }

  pause(): this {
    this.input.pause();
    return this;
  }

  resume(): this {
    this.input.resume();
    return this;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    for (const [event, listener] of this.#listeners) this.input.off(event, listener);
    this.pause().emit('close');
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
    if (this.closed) return;
    for await (const [line] of on(this, 'line', { close: ['close'] })) yield line;
  }
}

class PromisedInterface extends Interface {
  /** Where Node would leave the promise unsettled and exit, this says why no answer comes. */
  override question(query: string): Promise<string> {
    return new Promise((resolve, reject) => {
      const fail = (): void =>
        reject(new Error('The input ended before the question was answered.'));
      super.question(query, (line: string) => {
        this.off('close', fail);
        resolve(line);
      });
      this.once('close', fail);
    });
  }
}

type Arguments = ConstructorParameters<typeof Interface>;

/** `node:readline`. */
export const readline = {
  Interface,
  createInterface: (...args: Arguments) => new Interface(...args),
  promises: {
    Interface: PromisedInterface,
    createInterface: (...args: Arguments) => new PromisedInterface(...args),
  },
};
