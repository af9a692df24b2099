// Decides which cases of two runs may be compared. A name alone is not enough: every first box is A.
import { caseNames, type MeasuredCase } from '../../../../sandbox/index.ts';
import { casesOf, type Run } from './run.ts';

const placeholder = /^([a-z]|Case \d+)( \(\d+\))?$/i;

/** The words that any two programs may have in common. */
const commonWords =
  /^(.|const|let|var|function|return|new|for|of|if|else|await|async|import|from|as|number|string|length|Array|Math|stdlab|bench|[sS]uite|add|sweep|run)$/;

const withoutLayout = (code: string): string => code.replace(/\s+/g, ' ').trim();

/** The code that a case depends on: among boxes the set-up and its own, and otherwise all of it. */
function programOf({ boxes, code }: Run, name: string): string {
  return boxes ? `${boxes.setup}\n${boxes.cases[caseNames(boxes).indexOf(name)]?.code}` : code;
}

/** Whether one could be an edit of the other: half of the shorter one's words are in both. */
function areRelated(...programs: [string, string]): boolean {
  const [fewer, more] = programs
    .map(
      (code) =>
        new Set(code.match(/[\p{L}_$][\p{L}\d_$]*/gu)?.filter((word) => !commonWords.test(word))),
    )
    .sort((first, second) => first.size - second.size);
  return [...fewer].filter((word) => more.has(word)).length >= fewer.size / 2;
}

/** Runs from before inputs were recorded had no lists. */
function hasSameInput(first: MeasuredCase, second: MeasuredCase): boolean {
  const isFresh = [first, second].flatMap(({ input }) => (input ? input === 'fresh' : []));
  return first.inputCount === second.inputCount && new Set(isFresh).size < 2;
}

/**
 * The cases of `other` that `run` measured again. One with a name of its own is followed through
 * edits. One that is only a letter must have the same code.
 */
export function sharedCases(run: Run, other: Run): MeasuredCase[] {
  const mine = new Map(casesOf(run).map((each) => [each.name, each]));
  return casesOf(other).filter((theirs) => {
    const again = mine.get(theirs.name);
    if (!again || !hasSameInput(again, theirs)) return false;
    const name = theirs.sweep?.name ?? theirs.name;
    const [ours, its] = [run, other].map((each) => withoutLayout(programOf(each, name)));
    if (ours === its || withoutLayout(run.code) === withoutLayout(other.code)) return true;
    return !placeholder.test(name) && areRelated(ours, its);
  });
}

export const sharesCases = (run: Run, other: Run): boolean => sharedCases(run, other).length > 0;
