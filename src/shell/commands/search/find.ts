import { S_IFMT, type Stat } from '../../../fs/index.ts';
import { ShellError, UsageError } from '../../errors.ts';
import { baseName } from '../../names/files.ts';
import { quoteName } from '../../names/quote.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import { compileWildcards } from '../../syntax/wildcards.ts';

export const find: Command = {
  name: 'find',
  usage: '[-L] [PATH…] [EXPRESSION]',
  summary: [
    'Prints the paths in a tree, in order of name. -L follows links.',
    'Tests: -name -iname -path -ipath -type -size -empty -newer -mmin -mtime -links -perm.',
    "Joined by: ! -not -a -o '(' ')'.",
    "Actions: -print -print0 -delete -prune, and -exec COMMAND {} ';' or +.",
    'Also -maxdepth, -mindepth and -depth.',
  ].join('\n'),
  options: 'LP',
  hasDashedOperands: true,
  async run(call) {
    const { files, operands, each } = call;
    const split = operands.findIndex((word) => /^(-.+|[(!])$/s.test(word));
    const starts = split < 0 ? operands : operands.slice(0, split);
    const expression = readExpression(operands.slice(starts.length), call);
    const { minDepth, maxDepth, isDepthFirst } = expression;
    const followsLinks = call.lastOf('LP') === 'L';

    /** `above` holds the inodes of the directories on the way here. */
    async function visit(path: string, above: readonly number[]): Promise<void> {
      const stat = (followsLinks && files.statIfAny(path)) || files.lstat(path);
      if (above.includes(stat.ino)) throw new ShellError(`${quoteName(path)}: a loop of links`);
      const found: Found = { path, stat, isPruned: false };
      const isTested = above.length >= minDepth;
      if (isTested && !isDepthFirst) await expression.test(found);
      if (stat.kind === 'directory' && above.length < maxDepth && !found.isPruned) {
        await each([path], () => {
          const inside = files.entries(path).map((entry) => entry.path);
          return each(inside, (inner) => visit(inner, [...above, stat.ino]));
        });
      }
      if (isTested && isDepthFirst) await expression.test(found);
    }

    await each(starts.length > 0 ? starts : ['.'], (path) => visit(path, []));
    return (await expression.finish()) && !call.hasFailed() ? 0 : 1;
  },
};

interface Found {
  readonly path: string;
  readonly stat: Stat;
  isPruned: boolean;
}

type Test = (found: Found) => boolean | Promise<boolean>;

interface Expression {
  readonly test: Test;
  readonly minDepth: number;
  readonly maxDepth: number;
  /** Whether a directory comes after what is in it. */
  readonly isDepthFirst: boolean;
  /** Runs the commands of `-exec … +`, and says whether they succeeded. */
  finish(): Promise<boolean>;
}

const MAX_NESTING = 100;
const kinds: Record<string, string | undefined> = { f: 'file', d: 'directory', l: 'symlink' };
const sizeUnits: Record<string, number> = { b: 512, c: 1, k: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };
const MS_PER = { minute: 60_000, day: 86_400_000 };

/**
 * Reads the words after the paths into a test, which also carries out the actions. It throws for
 * anything wrong, so that a slip beside `-delete` removes nothing.
 */
function readExpression(words: readonly string[], call: Call): Expression {
  const { files, stdout } = call;
  const walk = { minDepth: 0, maxDepth: Infinity, isDepthFirst: false };
  const batches: string[][] = [];
  const used = new Set<string>();
  let at = 0;
  const take = (...names: string[]): boolean => names.includes(words[at]) && !!++at;

  function readOr(depth: number): Test {
    const tests = [readAnd(depth)];
    while (take('-o', '-or')) tests.push(readAnd(depth));
    return untilOneGives(true, tests);
  }

  function readAnd(depth: number): Test {
    const tests = [readTerm(depth)];
    while (take('-a', '-and') || ![undefined, ')', '-o', '-or'].includes(words[at])) {
      tests.push(readTerm(depth));
    }
    return untilOneGives(false, tests);
  }

  function readTerm(depth: number): Test {
    if (depth > MAX_NESTING) throw new UsageError('the expression has too many levels');
    if (take('!', '-not')) {
      const test = readTerm(depth + 1);
      return async (found) => !(await test(found));
    }
    if (take('(')) {
      const test = readOr(depth + 1);
      if (!take(')')) throw new UsageError('a ) is missing');
      return test;
    }
    const name = words.at(at);
    if (name === undefined) throw new UsageError('a test is missing at the end');
    at++;
    used.add(name);
    return readPrimary(name);
  }

  function readPrimary(name: string): Test {
    function value(): string {
      if (at === words.length) throw new UsageError(`${name} needs a value`);
      return words[at++];
    }
    switch (name) {
      case '-name':
      case '-iname':
      case '-path':
      case '-ipath': {
        const isMatch = compileWildcards(value(), name.startsWith('-i'));
        if (name.endsWith('path')) return ({ path }) => isMatch(path);
        return ({ path }) => isMatch(/^\/+$/.test(path) ? '/' : baseName(path));
      }
      case '-type': {
        const wanted = value()
          .split(',')
          .map((letter) => kinds[letter]);
        if (wanted.includes(undefined)) throw new UsageError('-type takes f, d or l');
        return ({ stat }) => wanted.includes(stat.kind);
      }
      case '-size': {
        const [, amount, unit] = /^(.*?)([bckMG]?)$/s.exec(value())!;
        const fits = readComparison(amount, name);
        return ({ stat }) => fits(Math.ceil(stat.size / sizeUnits[unit || 'b']));
      }
      case '-links': {
        const fits = readComparison(value(), name);
        return ({ stat }) => fits(stat.nlink);
      }
      case '-mmin':
      case '-mtime':
        return readAge(value(), name);
      case '-newer': {
        const { mtimeNs } = files.lstat(value());
        return ({ stat }) => stat.mtimeNs > mtimeNs;
      }
      case '-perm':
        return readPermissions(value());
      case '-empty':
        return ({ path, stat: { kind, size } }) =>
          kind === 'directory' ? files.entries(path).length === 0 : kind === 'file' && size === 0;
      case '-maxdepth':
      case '-mindepth':
        walk[name === '-maxdepth' ? 'maxDepth' : 'minDepth'] = readNumber(value(), name);
        return () => true;
      case '-depth':
        walk.isDepthFirst = true;
        return () => true;
      case '-prune':
        return (found) => (found.isPruned = true);
      case '-print':
      case '-print0':
        return printEndingIn(name === '-print' ? '\n' : '\0');
      case '-delete':
        walk.isDepthFirst = true;
        return remove;
      case '-exec':
        return readExec();
      default: {
        const hint = name.startsWith('-') ? '' : '. Put a pattern in quotes, and paths first';
        throw new UsageError(`${quoteName(name)} is not a test or an action here${hint}`);
      }
    }
  }

  function printEndingIn(ending: string): Test {
    return ({ path }) => (stdout.write(path + ending), true);
  }

  function remove({ path, stat }: Found): boolean {
    if (path === '.') return true;
    const isDirectory = stat.kind === 'directory' && files.lstat(path).kind === 'directory';
    if (isDirectory) files.cwd.deleteDir(path);
    else files.cwd.deleteFile(path);
    return true;
  }

  function readExec(): Test {
    const argv: string[] = [];
    while (!take(';')) {
      if (at === words.length) throw new UsageError("-exec must end with ';' or with {} +");
      if (argv.length > 1 && argv.at(-1) === '{}' && take('+')) {
        const batch: string[] = [];
        batches.push(batch);
        return ({ path }) => !!batch.push(...(batch.length > 0 ? [] : argv.slice(0, -1)), path);
      }
      argv.push(words[at++]);
    }
    if (argv.length === 0) throw new UsageError('-exec needs a command');
    return async ({ path }) =>
      (await call.runWords(argv.map((word) => word.split('{}').join(path)))) === 0;
  }

  const given = words.length > 0 ? readOr(0) : () => true;
  if (at < words.length) throw new UsageError('a ) has no ( before it');
  if (used.has('-delete') && used.has('-prune') && !used.has('-depth')) {
    throw new UsageError('-prune would not protect anything from -delete, which works depth first');
  }
  const hasAction = ['-print', '-print0', '-delete', '-exec'].some((name) => used.has(name));
  return {
    ...walk,
    test: hasAction ? given : untilOneGives(false, [given, printEndingIn('\n')]),
    async finish() {
      let isWell = true;
      for (const argv of batches)
        if (argv.length > 0 && (await call.runWords(argv)) !== 0) isWell = false;
      return isWell;
    },
  };
}

/** "Or" for true, and "and" for false. */
function untilOneGives(decisive: boolean, tests: readonly Test[]): Test {
  return async (found) => {
    for (const test of tests) if ((await test(found)) === decisive) return decisive;
    return !decisive;
  };
}

/** `+3` is more than 3, `-3` is less, and `3` is exactly that. */
function readComparison(text: string, name: string): (value: number) => boolean {
  const [, sign, digits] = /^([+-]?)(\d+)$/.exec(text) ?? [];
  if (!digits) throw new UsageError(`${name} takes a number, not ${quoteName(text)}`);
  return (value) => Math.sign(value - Number(digits)) === Number(sign && `${sign}1`);
}

/** Days are rounded down, and minutes up, except that `-mmin -1` is the last minute. */
function readAge(text: string, name: string): Test {
  const fits = readComparison(text, name);
  const unit = name === '-mmin' ? MS_PER.minute : MS_PER.day;
  const round = name === '-mtime' || text.startsWith('-') ? Math.floor : Math.ceil;
  const now = Date.now();
  return ({ stat }) => fits(round((now - Number(stat.mtimeNs / 1_000_000n)) / unit));
}

/** `644` is exactly those bits, `-644` all of them, and `/644` any. */
function readPermissions(text: string): Test {
  const [, sign, digits] = /^([-/]?)([0-7]{1,4})$/.exec(text) ?? [];
  if (!digits) throw new UsageError(`-perm takes an octal mode, not ${quoteName(text)}`);
  const bits = parseInt(digits, 8);
  return ({ stat: { mode } }) =>
    sign === '/' ? (mode & bits) !== 0 || bits === 0 : (mode & (sign ? bits : ~S_IFMT)) === bits;
}
