import { formatFrame } from '../../format-frame.ts';
import type { CompiledSnippet } from './compile.ts';
import type { Frame } from './position.ts';

const snippets = new Map<string, CompiledSnippet>();
let lastThrow: { value: unknown; frame: Frame } | undefined;

/** Chromium writes `at name (url:line:column)`, the others `name@url:line:column`. */
const framePattern = /^\s*(?:at (?:async )?(?:(.*?) \()?|(.*?)@)(blob:[^\s()]+):(\d+):(\d+)\)?$/;

export function registerSnippet(url: string, snippet: CompiledSnippet): void {
  snippets.set(url, snippet);
}

export function rememberThrow(line: number, column: number, value: unknown): unknown {
  lastThrow = { value, frame: { functionName: '', line, column } };
  return value;
}

/** The places in the visitor's own code that a thrown value passed through, innermost first. */
export function framesOf(thrown: unknown): Frame[] {
  const stack = thrown instanceof Error ? String(thrown.stack) : '';
  const frames = stack.split('\n').flatMap((text) => parseFrame(text) ?? []);
  if (frames.length > 0) return frames;
  return lastThrow && Object.is(lastThrow.value, thrown) ? [lastThrow.frame] : [];
}

/** Rewrites an error's stack to the visitor's own frames, for printing, and returns the error. */
export function readableStack(error: Error): Error {
  if (typeof error.stack !== 'string' || !error.stack.includes('blob:')) return error;
  const lines = framesOf(error).map((frame) => `    at ${formatFrame(frame)}`);
  Reflect.set(error, 'stack', [String(error), ...lines].join('\n'));
  return error;
}

function parseFrame(text: string): Frame | undefined {
  const rewritten = /^ {4}at (?:(.*) \()?snippet\.ts:(\d+):(\d+)\)?$/.exec(text);
  if (rewritten) {
    const [, functionName = '', line, column] = rewritten;
    return { functionName, line: Number(line), column: Number(column) };
  }
  const [, chromiumName, otherName, url, line, column] = framePattern.exec(text) ?? [];
  const position = snippets.get(url)?.locate({ line: Number(line), column: Number(column) });
  return position && { functionName: chromiumName ?? otherName ?? '', ...position };
}
