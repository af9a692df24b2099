import { formatFrame } from '../../format-frame.ts';
import type { Frame, Place, Position } from './position.ts';
import { SnippetError } from './snippet-error.ts';

type Locate = (position: Position) => Place;

const locators = new Map<string, Locate>();
let lastThrow: { value: unknown; frame: Frame } | undefined;

/** Chromium writes `at name (url:line:column)`, the others `name@url:line:column`. */
const framePattern = /^\s*(?:at (?:async )?(?:(.*?) \()?|(.*?)@)(blob:[^\s()]+):(\d+):(\d+)\)?$/;
/** What engines call the function that a file is wrapped in, and those with no name inside it. */
const wrapperName = /^(Object\.<anonymous>|self\.stdlabDefined[/<]*)/;
/** What `readableStack` leaves. */
const rewrittenPattern = /^ {4}at (?:(.*) \()?(?:snippet\.ts|(\/.*)):(\d+):(\d+)\)?$/;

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

export function rememberThrow(place: Place, value: unknown): unknown {
  lastThrow = { value, frame: { functionName: '', ...place } };
  return value;
}

/** The places in the visitor's own code that a thrown value passed through, innermost first. */
export function framesOf(thrown: unknown): Frame[] {
  if (thrown instanceof SnippetError) return [thrown.frame];
  const stack = thrown instanceof Error ? String(thrown.stack) : '';
  const frames = stack.split('\n').flatMap((text) => parseFrame(text) ?? []);
  if (frames.length > 0) return frames;
  return lastThrow && Object.is(lastThrow.value, thrown) ? [lastThrow.frame] : [];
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
    const frame = parseFrame(line);
    if (frame) return stackLine(frame);
    return framePattern.test(line) || /^ {4}at .*<anonymous>/.test(line) ? [] : line;
  });
  return lines.join('\n');
}

function stackLine(frame: Frame): string {
  return `    at ${formatFrame(frame)}`;
}

function parseFrame(text: string): Frame | undefined {
  const rewritten = rewrittenPattern.exec(text);
  if (rewritten) {
    const [, functionName = '', file, line, column] = rewritten;
    return { functionName, file, line: Number(line), column: Number(column) };
  }
  const [, chromiumName, otherName, file, line, column] = framePattern.exec(text) ?? [];
  const place = locateFrame({ file, line: Number(line), column: Number(column) });
  const functionName = (chromiumName ?? otherName ?? '').replace(wrapperName, '');
  return place && { functionName, ...place };
}
