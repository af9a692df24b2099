/** A path as text or as its exact bytes, either of which can cross to a worker. */
export type PlainPath = string | Uint8Array;

/** A WASI preview 1 command: the bytes of a `.wasm` file, or a compiled module. */
export type WasiProgram = ArrayBuffer | ArrayBufferView | WebAssembly.Module;

/** What any process is started with. */
export interface Invocation {
  /** The arguments, the program's own name first. For a WASI program the default is `['main.wasm']`. */
  readonly args?: readonly string[];
  /** The environment. The default is none. */
  readonly env?: Readonly<Record<string, string>>;
  /** All of standard input. A string is encoded as UTF-8. */
  readonly stdin?: string | Uint8Array;
}

export function checkInvocation({ args = [], env = {}, stdin = '' }: Invocation): void {
  if (!Array.isArray(args)) throw new TypeError('args must be an array of strings.');
  args.forEach((arg, index) => checkText(`args[${index}]`, arg));
  for (const [name, value] of Object.entries(env)) {
    if (!/^[^=\0]+$/.test(name)) {
      throw new RangeError(`${JSON.stringify(name)} cannot name an environment variable.`);
    }
    checkText(`env.${name}`, value);
  }
  checkTextOrBytes('stdin', stdin);
}

export function checkText(name: string, value: unknown): void {
  if (typeof value !== 'string')
    throw new TypeError(`${name} must be a string, not ${typeof value}.`);
  if (value.includes('\0')) throw new RangeError(`${name} cannot hold a NUL character.`);
}

export function checkTextOrBytes(name: string, value: unknown): void {
  if (typeof value !== 'string' && !(value instanceof Uint8Array)) {
    throw new TypeError(`${name} must be a string or a Uint8Array.`);
  }
}
