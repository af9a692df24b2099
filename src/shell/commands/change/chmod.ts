import { S_IFMT, type Stat } from '../../../fs/index.ts';
import { UsageError } from '../../errors.ts';
import { quoteName } from '../../names/quote.ts';
import type { Command } from '../../running/command.ts';

const classBits: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const rightBits: Record<string, number> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };
/** What a change that names no class leaves alone. */
const UMASK = 0o022;

export const chmod: Command = {
  name: 'chmod',
  usage: '[-R] MODE PATH…',
  summary: 'Sets permissions, as 644 or as u+x,go-w. You own every file. -R goes into directories.',
  options: 'R',
  hasDashedOperands: true,
  operands: [2, Infinity],
  run({ files, options, operands, each }) {
    // A mode can look like an option, so the options after it have come as operands.
    const isRecursive = options.has('R') || operands.includes('-R');
    const [mode, ...paths] = operands.filter((word) => !['-R', '--'].includes(word));
    if (paths.length === 0) throw new UsageError('an argument is missing');
    const modeFor = readMode(mode);
    async function change(path: string): Promise<void> {
      const stat = files.stat(path);
      files.chmod(path, modeFor(stat));
      if (!isRecursive || stat.kind !== 'directory') return;
      const inside = files.entries(path, { sorted: false });
      const paths = inside.flatMap(({ path, kind }) => (kind === 'symlink' ? [] : path));
      await each(paths, change);
    }
    return each(paths, change);
  },
};

type Target = Pick<Stat, 'kind' | 'mode'>;

/** Reads `644` or `u+x,go-w`, and returns what works out a file's new mode. */
export function readMode(text: string): (target: Target) => number {
  if (/^0?[0-7]{1,4}$/.test(text)) {
    // It takes five digits to clear a directory's set-ID bits.
    return (target) =>
      parseInt(text, 8) | (text.length < 5 ? target.mode & lastingBits(target) : 0);
  }
  const clauses = text.split(',');
  if (!clauses.every((clause) => /^[ugoa]*([-+=]([rwxXst]*|[ugo]))+$/.test(clause))) {
    throw new UsageError(`${quoteName(text)} is not a mode`);
  }
  return (stat) => clauses.reduce((mode, clause) => apply(clause, mode, stat), stat.mode & ~S_IFMT);
}

const lastingBits = ({ kind }: Target): number => (kind === 'directory' ? rightBits.s : 0);

function apply(clause: string, mode: number, target: Target): number {
  const union = (letters: string, bits: Record<string, number>): number =>
    [...letters].reduce((all, letter) => all | bits[letter], 0);
  const classes = /^[ugoa]*/.exec(clause)![0];
  const affected = union(classes || 'a', classBits);
  for (const [, operator, rights] of clause.matchAll(/([-+=])(\w*)/g)) {
    const X = target.kind === 'directory' || mode & rightBits.x ? rightBits.x : 0;
    // `g=u` gives the group what the user has.
    const [u, g, o] = [6, 3, 0].map((shift) => ((mode >> shift) & 0o7) * rightBits.x);
    const bits = union(rights, { ...rightBits, X, u, g, o }) & affected & ~(classes ? 0 : UMASK);
    if (operator === '=') mode &= ~affected | lastingBits(target);
    mode = operator === '-' ? mode & ~bits : mode | bits;
  }
  return mode;
}
