import { structuredPatch } from 'diff';
import { escapeName } from '../../fs/index.ts';
import { counted } from '../../process/index.ts';
import { equalBytes } from '../../text/helpers.ts';
import { utf8 } from '../../text/index.ts';
import type { FinalTree, ListedEntry } from '../judge/final-tree.ts';
import type { FileDiff } from './finding.ts';

const MAX_FILES = 20;
const MAX_LINES = 60;
const MAX_LINE_LENGTH = 300;
const MAX_COMPARED_BYTES = 2 ** 20;
/** Finding the shortest diff takes time in the square of this. */
const MAX_EDITS = 2000;
const CONTEXT_LINES = 2;
/** How much of what two long lines have in common is shown before they part. */
const CONTEXT_LENGTH = 40;
const SHOWN_BYTES = 8;

/** A unified diff without its headers. Bytes that are not text get one line. */
export function diffBytes(expected: Uint8Array, actual: Uint8Array): string {
  if (equalBytes(expected, actual)) return '';
  const sides = [expected, actual].map((bytes) => bytes.subarray(0, MAX_COMPARED_BYTES));
  if (equalBytes(sides[0], sides[1])) return '@@ they differ after the first MiB';
  const isText = [expected, actual].every((bytes) => !bytes.includes(0) && utf8.isValid(bytes));
  if (!isText) return diffBinary(expected, actual);
  const texts = sides.map((bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes));
  // A missing line end is worth a remark only where the other side has one.
  const isEnded = texts.some((text) => text.endsWith('\n'));
  const [old, now] = texts.map((text) => (isEnded || text === '' ? text : `${text}\n`));
  const patch = structuredPatch('', '', old, now, '', '', {
    context: CONTEXT_LINES,
    maxEditLength: MAX_EDITS,
  });
  const lines = patch
    ? patch.hunks.flatMap(({ oldStart, lines }) =>
        oldStart > 1 ? [`@@ line ${oldStart}`, ...lines] : lines,
      )
    : wholesale(old, now);
  const shown = withoutCommonStarts(lines.slice(0, MAX_LINES)).map(toShownLine);
  if (lines.length > MAX_LINES)
    shown.push(`@@ and ${counted(lines.length - MAX_LINES, 'more line')}`);
  return shown.join('\n');
}

function commonLength(a: ArrayLike<unknown>, b: ArrayLike<unknown>, from = 0): number {
  while (from < a.length && a[from] === b[from]) from++;
  return from;
}

function diffBinary(expected: Uint8Array, actual: Uint8Array): string {
  const at = commonLength(expected, actual);
  const [old, now] = [expected, actual].map((bytes) => {
    const rest = bytes.subarray(at);
    if (rest.every((byte) => byte === 0))
      return rest.length > 0 ? counted(rest.length, 'NUL') : 'nothing';
    const hex = [...rest.subarray(0, SHOWN_BYTES)].map((byte) =>
      byte.toString(16).padStart(2, '0'),
    );
    return hex.join(' ') + (rest.length > SHOWN_BYTES ? `… (${counted(rest.length, 'byte')})` : '');
  });
  return `@@ from byte ${at}, ${old} became ${now}`;
}

/** Minified data is one long line, which would be cut before it differs. */
function withoutCommonStarts(lines: string[]): string[] {
  for (let at = 1; at < lines.length; at++) {
    const isPair = lines[at - 1][0] === '-' && lines[at][0] === '+';
    const common = isPair ? commonLength(lines[at - 1], lines[at], 1) : 0;
    if (common < MAX_LINE_LENGTH - CONTEXT_LENGTH) continue;
    for (const one of [at - 1, at])
      lines[one] = `${lines[one][0]}…${lines[one].slice(common - CONTEXT_LENGTH)}`;
  }
  return lines;
}

/** For texts that have too little in common to be aligned: where they part, and a sample of each. */
function wholesale(old: string, now: string): string[] {
  const [oldLines, newLines] = [old.split('\n'), now.split('\n')];
  const first = Math.max(
    0,
    oldLines.findIndex((line, index) => line !== newLines[index]),
  );
  const sample = (lines: string[], sign: string): string[] =>
    lines.slice(first, first + MAX_LINES / 3).map((line) => sign + line);
  const sizes = `@@ from line ${first + 1}, ${oldLines.length} lines became ${newLines.length}`;
  return [sizes, ...sample(oldLines, '-'), ...sample(newLines, '+')];
}

function toShownLine(line: string): string {
  if (line.startsWith('\\')) return '@@ no line end';
  return line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;
}

export function diffTrees(
  expected: FinalTree,
  actual: FinalTree,
  damaged: readonly string[],
): FileDiff[] {
  const isDamaged = new Set(damaged);
  return actual
    .changesFrom(expected)
    .sort((a, b) => Number(isDamaged.has(b.path)) - Number(isDamaged.has(a.path)))
    .slice(0, MAX_FILES)
    .map((change) => ({
      ...change,
      diff: diffEntries(expected.entries.get(change.path), actual.entries.get(change.path)),
    }));
}

function diffEntries(expected: ListedEntry | undefined, actual: ListedEntry | undefined): string {
  const bytesOf = (entry: ListedEntry | undefined): Uint8Array =>
    entry?.contents?.read(MAX_COMPARED_BYTES + 1) ?? new Uint8Array();
  const contents = diffBytes(bytesOf(expected), bytesOf(actual));
  const isFileOrNone = (entry: ListedEntry | undefined): boolean => !entry || entry.kind === 'file';
  const sameMode = !expected || !actual || expected.mode === actual.mode;
  if (contents && sameMode && isFileOrNone(expected) && isFileOrNone(actual)) return contents;
  const kinds = [
    expected && `-(${describeEntry(expected)})`,
    actual && `+(${describeEntry(actual)})`,
  ];
  return [...kinds, contents].filter(Boolean).join('\n');
}

function describeEntry({ kind, mode, size, target }: ListedEntry): string {
  if (target) return `a link to ${escapeName(target)}`;
  const what = kind === 'file' ? `a file of ${counted(size, 'byte')}` : `a ${kind}`;
  return `${what}, mode ${(mode & 0o7777).toString(8)}`;
}
