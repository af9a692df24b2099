import { UsageError } from '../errors.ts';
import { findLacking, hasEndedHereDocument, isInsideBlock } from './lacking.ts';
import { tokenise, unquote, type Token, type Word } from './tokens.ts';

export type Redirect =
  | { kind: 'input'; path: Word }
  | { kind: 'output'; stream: 'stdout' | 'stderr'; path: Word; append: boolean }
  | { kind: 'join'; stream: 'stdout' | 'stderr' };

/** One command. */
export interface Stage {
  readonly words: Word[];
  readonly redirects: Redirect[];
}

/** A command, or several joined by pipes. */
export interface Statement {
  /** How the statement before it must have ended for this one to run. */
  readonly runs: 'always' | 'on-success' | 'on-failure';
  readonly stages: Stage[];
}

const separators: Partial<Record<string, Statement['runs']>> = {
  ';': 'always',
  '\n': 'always',
  '&&': 'on-success',
  '||': 'on-failure',
};

const isPipe = (operator: string): boolean => operator === '|' || operator === '|&';

/** Whether a command's name comes next. */
export const isSeparator = ({ operator = '' }: Token): boolean =>
  operator in separators || isPipe(operator);

/** Whether a line needs another after it. */
export function isUnfinished(line: string): boolean {
  const { tokens, isOpen } = tokenise(line);
  const hasEnded = hasEndedHereDocument(line, tokens);
  if (hasEnded !== undefined) return !hasEnded;
  const last = tokens.findLast(({ operator }) => operator !== '\n');
  return isOpen || isInsideBlock(tokens) || (!!last && isSeparator(last) && last.operator !== ';');
}

/** Throws a `UsageError` for anything wrong, so that no part of a bad line runs. */
export function parse(line: string): Statement[] {
  const { tokens, isOpen } = tokenise(line);
  const lacking = findLacking(tokens);
  if (lacking) throw new UsageError(lacking);
  if (isOpen) throw new UsageError('the line ends inside quotes or after a backslash');
  const statements: Statement[] = [];
  let statement: Statement = { runs: 'always', stages: [] };
  let stage: Stage = { words: [], redirects: [] };

  function endStage(operator: string): void {
    if (operator === '|&') stage.redirects.push({ kind: 'join', stream: 'stderr' });
    statement.stages.push(stage);
    stage = { words: [], redirects: [] };
    if (isPipe(operator)) return;
    statements.push(statement);
    statement = { runs: separators[operator]!, stages: [] };
  }
  const isEmpty = (): boolean => stage.words.length + stage.redirects.length === 0;

  for (let index = 0; index < tokens.length; index++) {
    const { word, operator } = tokens[index];
    if (operator === undefined) stage.words.push(word);
    else if (!isSeparator(tokens[index]))
      stage.redirects.push(...readRedirect(operator, () => tokens[++index]?.word));
    else if (!isEmpty()) endStage(operator);
    else if (operator !== '\n') throw new UsageError(`a command is missing before ${operator}`);
  }
  if (!isEmpty()) endStage(';');
  if (statement.runs === 'always' && statement.stages.length === 0) return statements;
  throw new UsageError('a command is missing at the end');
}

/** The words of a line, with its quoting and no expansion. Throws if it is not only words. */
export function splitWords(line: string): string[] {
  const { tokens, isOpen } = tokenise(line);
  if (isOpen) throw new UsageError('A quote is not closed, or a backslash has nothing after it.');
  return tokens.map(({ word, operator }) => {
    if (operator === undefined) return unquote(word);
    throw new UsageError(`Put ${operator.trim() || 'a line break'} in quotes to use it.`);
  });
}

function readRedirect(operator: string, nextWord: () => Word | undefined): Redirect[] {
  const stream = operator.startsWith('2') ? 'stderr' : 'stdout';
  if (operator.includes('>&')) return [{ kind: 'join', stream }];
  const path = nextWord();
  if (path === undefined) throw new UsageError(`a file name is missing after ${operator}`);
  if (operator === '<') return [{ kind: 'input', path }];
  const toFile: Redirect = { kind: 'output', stream, path, append: operator.endsWith('>>') };
  return operator.startsWith('&') ? [toFile, { kind: 'join', stream: 'stderr' }] : [toFile];
}
