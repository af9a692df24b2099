import { parseFrame } from '../../../process/index.ts';
import { formatFrame, type Frame } from '../../protocol.ts';
import type { Place, Position } from './position.ts';
import { SnippetError } from './snippet-error.ts';

type Locate = (position: Position) => Place;

const locators = new Map<string, Locate>();
let lastThrow: { value: unknown; place: () => Place } | undefined;

/** What engines call the function that a file is wrapped in, and those with no name inside it. */
const wrapperName = /^(Object\.<anonymous>|self\.stdlabDefined[/<]*)/;

/** Notes that the script at `url` is the visitor's, and how its positions lead to the source. */
export function registerScript(url: string, locate: Locate): void {
  // A sweep asks for the same few positions in every run.
  const known = new Map<string, Place>();
  locators.set(url, (position) => {
    const key = `${position.line}:${position.column}`;
    if (!known.has(key)) known.set(key, locate(position));
    return known.get(key)!;
  });
}

/** Where a frame of the engine's stack lies in the visitor's code, if it is theirs at all. */
export function locateFrame(frame: Position & { file: string }): Place | undefined {
  return locators.get(frame.file)?.(frame);
}

export function rememberThrow(place: () => Place, value: unknown): unknown {
  lastThrow = { value, place };
  return value;
}

/** The places in the visitor's own code that a thrown value passed through, innermost first. */
export function framesOf(thrown: unknown): Frame[] {
  if (thrown instanceof SnippetError) return [thrown.frame];
  const stack = thrown instanceof Error ? String(thrown.stack) : '';
  const frames = stack.split('\n').flatMap((text) => visitorsFrame(text) ?? []);
  if (frames.length > 0) return frames;
  if (!lastThrow || !Object.is(lastThrow.value, thrown)) return [];
  return [{ functionName: '', ...lastThrow.place() }];
}

/** Rewrites an error's stack to the visitor's own frames, for printing, and returns the error. */
export function readableStack(error: Error): Error {
  if (typeof error.stack !== 'string' || !error.stack.includes('blob:')) return error;
  Reflect.set(error, 'stack', [String(error), ...framesOf(error).map(stackLine)].join('\n'));
  return error;
}

/** The same for a stack that is printed as text, as by `console.error(error.stack)`. */
export function withReadableFrames(text: string): string {
  if (!text.includes('blob:')) return text;
  const lines = text.split('\n').flatMap((line) => {
    const frame = visitorsFrame(line);
    if (frame) return stackLine(frame);
    return parseFrame(line)?.file.startsWith('blob:') || /^ {4}at .*<anonymous>/.test(line)
      ? []
      : line;
  });
  return lines.join('\n');
}

function stackLine(frame: Frame): string {
  return `    at ${formatFrame(frame)}`;
}

function visitorsFrame(text: string): Frame | undefined {
  const frame = parseFrame(text);
  if (!frame) return undefined;
  const { name, file, line, column } = frame;
  // `readableStack` leaves the visitor's own names of files.
  if (file === 'snippet.ts' || file.startsWith('/')) {
    return { functionName: name, file: file === 'snippet.ts' ? undefined : file, line, column };
  }
  const place = locateFrame(frame);
  return place && { functionName: name.replace(wrapperName, ''), ...place };
}
