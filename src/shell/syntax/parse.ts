import { toBytes, toText } from '../names/paths.ts';
import { UsageError } from '../shell-error.ts';
import { tokenise, type Token } from './tokens.ts';
import { LAST_STATUS, wordBytes, type Word } from './word.ts';

export type Redirect =
  | { kind: 'input'; path: Word }
  | { kind: 'output'; stream: 'stdout' | 'stderr'; path: Word; append: boolean }
  | { kind: 'join'; stream: 'stdout' | 'stderr' };

export interface Statement {
  /** How the statement before it must have ended for this one to run. */
  readonly runs: 'always' | 'on-success' | 'on-failure';
  readonly words: Word[];
  readonly redirects: Redirect[];
}

const separators: Partial<Record<string, Statement['runs']>> = {
  ';': 'always',
  '\n': 'always',
  '&&': 'on-success',
  '||': 'on-failure',
};

export const isSeparator = ({ operator = '' }: Token): boolean => operator in separators;

/** Whether a line needs another after it. */
export function isUnfinished(line: string): boolean {
  const { tokens, isOpen } = tokenise(line);
  const last = tokens.findLast(({ operator }) => operator !== '\n');
  return isOpen || last?.operator === '&&' || last?.operator === '||';
}

/** Throws a `UsageError` for anything wrong, so that no part of a bad line runs. */
export function parse(line: string): Statement[] {
  const { tokens, isOpen } = tokenise(line);
  if (isOpen) throw new UsageError('the line ends inside quotes or after a backslash');
  const statements: Statement[] = [];
  let current: Statement = { runs: 'always', words: [], redirects: [] };
  const isEmpty = (): boolean => current.words.length + current.redirects.length === 0;

  for (let index = 0; index < tokens.length; index++) {
    const { word, operator } = tokens[index];
    const runs = separators[operator ?? ''];
    if (word) current.words.push(word);
    else if (!runs) current.redirects.push(readRedirect(operator, () => tokens[++index]?.word));
    else if (!isEmpty()) {
      statements.push(current);
      current = { runs, words: [], redirects: [] };
    } else if (operator !== '\n') throw new UsageError(`a command is missing before ${operator}`);
  }
  if (!isEmpty()) statements.push(current);
  else if (current.runs !== 'always') throw new UsageError('a command is missing at the end');
  return statements;
}

/** The words of a line, with its quoting and no expansion. Throws if it is not only words. */
export function splitWords(line: string): string[] {
  const { tokens, isOpen } = tokenise(line);
  if (isOpen) throw new UsageError('A quote is not closed, or a backslash has nothing after it.');
  return tokens.map(({ word, operator }) => {
    if (!word)
      throw new UsageError(`Put ${operator.trim() || 'a line break'} in quotes to use it.`);
    const literal = word.flatMap((unit) => (unit === LAST_STATUS ? [...toBytes('$?')] : unit));
    return toText(wordBytes(literal));
  });
}

function readRedirect(operator: string, nextWord: () => Word | undefined): Redirect {
  if (operator === '|') throw new UsageError('there are no pipes here: use > and a file');
  if (!/[<>]/.test(operator)) {
    throw new UsageError(`${operator} is not supported: quote it to use it as text`);
  }
  const stream = operator.startsWith('2') ? 'stderr' : 'stdout';
  if (operator.includes('&')) return { kind: 'join', stream };
  const path = nextWord();
  if (!path) throw new UsageError(`a file name is missing after ${operator}`);
  if (operator === '<') return { kind: 'input', path };
  return { kind: 'output', stream, path, append: operator.endsWith('>>') };
}
