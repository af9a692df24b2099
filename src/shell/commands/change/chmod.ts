import { AT_FDCWD, S_IFMT, type Stat } from '../../../fs/index.ts';
import { readEntries } from '../../names/lookup.ts';
import { joinPath, toText } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import type { Command } from '../../running/command.ts';
import { must } from '../../running/context.ts';
import { UsageError } from '../../shell-error.ts';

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
  run({ fs, options, operands: [mode, ...paths], each }) {
    const modeFor = readMode(toText(mode));
    async function change(path: Uint8Array): Promise<void> {
      const stat = fs.cwd.statFile(path);
      must(fs.sys.fchmodat(AT_FDCWD, path, modeFor(stat)), path);
      if (!options.has('R') || stat.kind !== 'directory') return;
      const entries = readEntries(fs, path).filter(({ kind }) => kind !== 'symlink');
      await each(
        entries.map(({ nameBytes }) => joinPath(path, nameBytes)),
        change,
      );
    }
    return each(paths, change);
  },
};

function readMode(text: string): (stat: Stat) => number {
  if (/^0?[0-7]{1,4}$/.test(text)) return () => parseInt(text, 8);
  const clauses = text.split(',');
  if (!clauses.every((clause) => /^[ugoa]*([-+=][rwxXst]*)+$/.test(clause))) {
    throw new UsageError(`${quoteName(text)} is not a mode`);
  }
  return (stat) => clauses.reduce((mode, clause) => apply(clause, mode, stat), stat.mode & ~S_IFMT);
}

function apply(clause: string, mode: number, { kind }: Stat): number {
  const union = (letters: string, bits: Record<string, number>): number =>
    [...letters].reduce((all, letter) => all | bits[letter], 0);
  const classes = /^[ugoa]*/.exec(clause)![0];
  const affected = union(classes || 'a', classBits);
  for (const [, operator, rights] of clause.matchAll(/([-+=])(\w*)/g)) {
    const X = kind === 'directory' || mode & rightBits.x ? rightBits.x : 0;
    const bits = union(rights, { ...rightBits, X }) & affected & ~(classes ? 0 : UMASK);
    if (operator === '=') mode &= ~affected;
    mode = operator === '-' ? mode & ~bits : mode | bits;
  }
  return mode;
}
