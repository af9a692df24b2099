/** One function on the program's stack. A WebAssembly one has only its name, unless it was built with `-g`. */
export interface StackFrame {
  /** Empty if it has none. */
  readonly name: string;
  /** The path or URL of its source. */
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 1. */
  readonly column?: number;
  /** Set where it is in an interpreter's standard library. */
  readonly isLibrary?: boolean;
}

/** Turns a frame into the place in its source, or drops it by returning nothing. */
export type FrameMapper = (frame: StackFrame) => StackFrame | undefined;

/** Gives the place in the source of an offset in a WebAssembly module. */
export type PlaceFinder = (offset: number) => Omit<StackFrame, 'name'> | undefined;

/** Where a call came from. An error keeps a stack at little cost until it is read. */
export type Origin =
  | { readonly own: Error; readonly queuedFrom?: Error; readonly findPlace?: PlaceFinder }
  | { readonly frames: StackFrame[] };

/** Deep enough to get through our own layers and a C library's. */
const CAPTURED_FRAMES = 60;
const MAX_FRAMES = 8;

export function captureStack(): Error {
  const engine = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = engine;
  engine.stackTraceLimit = CAPTURED_FRAMES;
  const origin = new Error();
  engine.stackTraceLimit = stackTraceLimit;
  return origin;
}

/** The program's own functions in a stack, the innermost first. */
export function framesOf(origin: Origin, mapFrame?: FrameMapper): StackFrame[] {
  if ('frames' in origin) return origin.frames.slice(0, MAX_FRAMES);
  const { own, queuedFrom, findPlace } = origin;
  const frames = framesIn(own, mapFrame, findPlace);
  return frames.length === 0 && queuedFrom ? framesIn(queuedFrom, mapFrame) : frames;
}

function framesIn(
  origin: Error,
  mapFrame: FrameMapper | undefined,
  findPlace?: PlaceFinder,
): StackFrame[] {
  const entries = parseStack(origin.stack ?? '');
  const firstWasm = entries.findIndex(isWasm);
  // A function may be swept by code that WebAssembly called, but then it comes first.
  const start = entries.findIndex(({ name }) => name === 'callSwept');
  const isProgram = firstWasm !== -1 && (start === -1 || firstWasm < start);
  const frames = isProgram
    ? wasmFrames(entries.slice(firstWasm), findPlace)
    : scriptFrames(start === -1 ? entries : entries.slice(0, start), mapFrame);
  return frames.slice(0, MAX_FRAMES);
}

/** The innermost frame in the user's own files, or failing that the innermost. */
export function ownFrameOf(frames: readonly StackFrame[]): StackFrame | undefined {
  const isOwn = ({ file, isLibrary }: StackFrame): boolean =>
    file !== undefined && !isLibrary && !/(^|[\\/])node_modules[\\/]/.test(file);
  return frames.find(isOwn) ?? frames[0];
}

/** "save (src/settings.js:12:5)" */
export function formatFrame({ name, file, line, column }: StackFrame): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return name && place ? `${name} (${place})` : name || place;
}

type ScriptFrame = Required<Omit<StackFrame, 'isLibrary'>>;

interface Entry {
  readonly name: string;
  readonly place: string;
}

/** Reads V8's `at name (place)` and `at place`, and the other engines' `name@place`. */
function parseEntry(line: string): Entry | undefined {
  const match =
    /^\s+at (?:async )?(.*?) \((.*)\)$/.exec(line) ??
    /^\s+at (?:async )?()(.*)$/.exec(line) ??
    /^(.*?)@(.*)$/.exec(line);
  return match ? { name: match[1], place: match[2] } : undefined;
}

function parseStack(stack: string): Entry[] {
  return stack.split('\n').flatMap((line) => parseEntry(line) ?? []);
}

/** One line of a stack, if it is a frame with a place in a script. A `file:` URL becomes a path. */
export function parseFrame(line: string): ScriptFrame | undefined {
  const entry = parseEntry(line);
  return entry && scriptFrameOf(entry);
}

function scriptFrameOf({ name, place }: Entry): ScriptFrame | undefined {
  const [, url, line, column] = /^(.*):(\d+):(\d+)$/.exec(place) ?? [];
  if (url === undefined) return undefined;
  const file = url.startsWith('file://')
    ? decodeURIComponent(url.slice('file://'.length).split('?')[0])
    : url;
  return { name, file, line: Number(line), column: Number(column) };
}

function isWasm({ place }: Entry): boolean {
  return place.includes('wasm-function[');
}

/** The start-up code and the insides of C's library. */
const runtimeName = /^(__|_start)|\.command_export$/;

/** Engines put a module's name, such as `a.out`, before each of its functions. V8 has it in the place too. */
function modulePrefixIn(entries: Entry[]): string {
  const inPlace = /^wasm:\/\/wasm\/(.+)-[\da-f]+:/.exec(entries[0].place)?.[1];
  const beforeStart = entries.map(({ name }) => /^(.+\.)_start\b/.exec(name)?.[1]).find(Boolean);
  return inPlace ? `${inPlace}.` : (beforeStart ?? '');
}

function wasmFrames(entries: Entry[], findPlace: PlaceFinder | undefined): StackFrame[] {
  // What lies beyond the first gap is Wasmer, which started the program.
  const end = entries.findIndex((entry) => !isWasm(entry));
  const prefix = modulePrefixIn(entries);
  const byName = new Map<string, StackFrame>();
  for (const entry of entries.slice(0, end === -1 ? undefined : end)) {
    const name = (entry.name.startsWith(prefix) ? entry.name.slice(prefix.length) : entry.name)
      .replace(/^[^ ]*\.wasm\.|^\$/, '')
      .replace(/^__(original_main|main_argc_argv)$/, 'main');
    if (!name || runtimeName.test(name) || byName.has(name)) continue;
    const offset = Number(/0x[\da-f]+$/.exec(entry.place)?.[0]);
    byName.set(name, { name, ...findPlace?.(offset) });
  }
  return [...byName.values()];
}

function scriptFrames(entries: Entry[], mapFrame: FrameMapper | undefined): StackFrame[] {
  return entries.flatMap((entry) => {
    const found = scriptFrameOf(entry);
    if (!found || found.file.startsWith('node:') || isOurs(found.file)) return [];
    const frame = { ...found, name: found.name.replace(/^(Object|Module)\.|<anonymous>$/g, '') };
    return (mapFrame ? mapFrame(frame) : frame) ?? [];
  });
}

let ownFile: string | undefined;

/** Our libraries are either folders beside one another, or bundled into one file. */
function isOurs(file: string): boolean {
  ownFile ??= parseStack(captureStack().stack ?? '').map(scriptFrameOf)[0]?.file ?? '';
  const root = /^(.*\/)process\/frames\.\w+$/.exec(ownFile)?.[1];
  if (root === undefined) return file === ownFile;
  return file.startsWith(root) && !/\.test\.|\/testing\//.test(file.slice(root.length));
}
