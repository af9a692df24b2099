import { EncodingError } from '../../text/index.ts';
import { limits } from '../limits.ts';
import type { RunError } from '../protocol.ts';
import { formatValue } from './format.ts';
import { framesOf } from './snippet/stack.ts';

/** Anything that was thrown, as plain data that points into the visitor's code. */
export function describeError(thrown: unknown): RunError {
  const cut = (text: unknown): string => String(text).slice(0, limits.errorMessageLength);
  try {
    const frames = framesOf(thrown);
    const isError = thrown instanceof Error;
    return {
      name: cut(isError ? thrown.name : 'Uncaught'),
      message: cut(
        isError ? [thrown.message, ...causesOf(thrown)].join('\n') : formatValue(thrown),
      ),
      frames: frames
        .slice(0, limits.errorFrames)
        .map((frame) => ({ ...frame, functionName: cut(frame.functionName) })),
    };
  } catch {
    return { name: 'Uncaught', message: 'a value that throws when it is read', frames: [] };
  }
}

/** A line for each error that lies behind this one. They can form a cycle, so the depth is bounded. */
function causesOf(error: Error, depth = 5): string[] {
  const inner: unknown[] = error instanceof AggregateError ? error.errors.slice(0, 5) : [];
  // An EncodingError's cause is a word that its message already explains.
  const causes =
    error.cause === undefined || error instanceof EncodingError ? inner : [error.cause, ...inner];
  return causes.flatMap((cause) => {
    if (!(cause instanceof Error)) return [`Caused by: ${formatValue(cause)}`];
    return [`Caused by: ${cause}`, ...(depth > 1 ? causesOf(cause, depth - 1) : [])];
  });
}
