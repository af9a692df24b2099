import { diffArrays } from 'diff';

const CONTEXT_LINES = 2;
const MAX_DIFF_LINES = 40;
const MAX_LINE_LENGTH = 300;
/** Past this many changed lines, finding the shortest diff takes long and tells nothing. */
const MAX_EDITS = 1000;

/** The lines of a diff from a stated output to a printed one. It is empty if they agree. */
export function differences(statedText: string, printedText: string): string[] {
  const [stated, printed] = [linesOf(statedText), linesOf(printedText)];
  if (stated.length === printed.length && stated.every((line, at) => fits(line, printed[at]))) {
    return [];
  }
  const changes = diffArrays(stated, printed, { comparator: fits, maxEditLength: MAX_EDITS }) ?? [
    { value: stated, removed: true, added: false },
    { value: printed, removed: false, added: true },
  ];
  const lines = changes.flatMap(({ value, added, removed }) =>
    value.map((text) => ({ mark: added ? '+' : removed ? '-' : ' ', text })),
  );
  const isNearChange = (at: number): boolean =>
    lines
      .slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1)
      .some(({ mark }) => mark !== ' ');
  const looksOf = (mark: string): Set<string> =>
    new Set(lines.filter((line) => line.mark === mark).map(({ text }) => looks(text)));
  const [removedLooks, addedLooks] = [looksOf('-'), looksOf('+')];

  const shown = lines.flatMap(({ mark, text }, at) => {
    if (!isNearChange(at)) return at > 0 && isNearChange(at - 1) ? ['  ⋮'] : [];
    const hasTwin = mark !== ' ' && removedLooks.has(looks(text)) && addedLooks.has(looks(text));
    const line = hasTwin ? spelledOut(text) : text;
    return `${mark} ${line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line}`;
  });
  const leftOut = shown.length - MAX_DIFF_LINES;
  return leftOut > 0 ? [...shown.slice(0, MAX_DIFF_LINES), `and ${leftOut} more lines`] : shown;
}

/** Without the spaces at a line's end and the blank lines at the text's, which editors drop. */
function linesOf(text: string): string[] {
  const lines = text.split(/\r?\n/).map((line) => {
    let end = line.length;
    while (line[end - 1] === ' ' || line[end - 1] === '\t') end--;
    return line.slice(0, end);
  });
  while (lines.at(-1) === '') lines.pop();
  return lines;
}

/** In a stated line, `…` stands for one or more characters that vary. */
function fits(stated: string, printed: string): boolean {
  const [first, ...rest] = stated.split('…');
  const last = rest.pop();
  if (last === undefined) return stated === printed;
  let at = first.length;
  for (const piece of rest) {
    const found = printed.indexOf(piece, at + 1);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return printed.startsWith(first) && printed.endsWith(last) && at < printed.length - last.length;
}

/** The same for two lines that a reader could not tell apart. */
function looks(line: string): string {
  return line
    .normalize('NFKC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\s+/g, ' ');
}

function spelledOut(line: string): string {
  return line.replace(/[^ -~]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
}
