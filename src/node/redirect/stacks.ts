import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseFrame } from '../../process/index.ts';

const ownFolder = `${dirname(dirname(fileURLToPath(import.meta.url)))}/`;
const ownPlaces = [ownFolder, pathToFileURL(ownFolder).href];

/** Our own frames come first, and are about this many. */
const OWN_FRAMES = 20;
const MAX_FRAMES = 40;
/** One for each file, and few enough that the line which called the library is shown too. */
const MAX_PACKAGE_FRAMES = 4;

function isOwn(frame: string): boolean {
  return ownPlaces.some((place) => frame.includes(place)) && !frame.includes('.test.');
}

const isInNode = (frame: string): boolean => /[( ]node:/.test(frame);

function capture(count: number): string[] {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = OWN_FRAMES + count;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  const frames = stack.split('\n');
  // Beyond the place where a run calls its code lies the sweep.
  const end = frames.findIndex((frame) => isOwn(frame) && /\.guard\b/.test(frame));
  // A built-in's frame, such as that of `next`, has no line.
  return frames
    .slice(0, end < 0 ? undefined : end)
    .filter((frame) => parseFrame(frame) && !isOwn(frame));
}

/**
 * The frames of the code under test. If all are in packages, those that led here in an earlier turn
 * follow, so that the user's own line is among them.
 */
export function framesHere(earlier: readonly string[] = []): string[] {
  const frames = capture(MAX_FRAMES).filter((frame) => !isInNode(frame));
  const fileInPackage = (frame: string): string | undefined =>
    /\/node_modules\/[^:]*/.exec(frame)?.[0];
  const files = new Set<string>();
  return (frames.every(fileInPackage) ? [...frames, ...earlier] : frames).filter((frame) => {
    const file = fileInPackage(frame);
    return !file || (!files.has(file) && files.add(file).size <= MAX_PACKAGE_FRAMES);
  });
}

export function errorWith(frames: readonly string[]): Error {
  return Object.assign(new Error(), { stack: ['Error', ...frames].join('\n') });
}

/** Who called into us, nearest first, looking through `node:fs` and asynchronous hooks. */
export function callers(): string[] {
  // A source map's reader would be slow, and would call node:fs itself.
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = undefined as never;
  try {
    return capture(0).filter(
      (frame) => !/[( ]node:(fs|internal\/fs\/|(internal\/)?async_hooks)/.test(frame),
    );
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

/** The file and line at which an error was made, as Node prints above an uncaught one. Empty if unknown. */
export function placeOfError(error: unknown): string {
  const lines = error instanceof Error ? (error.stack ?? '').split('\n') : [];
  // A syntax error's stack begins with its file and line.
  if (/^(file:\/\/)?\/.*:\d+$/.test(lines[0] ?? '')) return lines[0].replace('file://', '');
  const frames = lines.filter((line) => !isOwn(line)).map(parseFrame);
  const frame = frames.find((one) => one?.file.startsWith('/'));
  return frame ? `${frame.file}:${frame.line}` : '';
}
