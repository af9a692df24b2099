import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { FileSystem, S_IFDIR, S_IFLNK, S_IFMT, type FileSystemOptions } from '../../index.ts';
import { Random } from '../random.ts';
import { LATEST_SET_TIME, Operations } from './operations.ts';
import { ourSystem } from './our-system.ts';
import { realSystem } from './real-system.ts';
import type { At, Operation, Status, System } from './system.ts';

/** Each round starts from an empty tree. */
export const OPERATIONS_PER_ROUND = 500;
const SPARE_SLOT = 99;
const SAMPLE_BYTES = 32_768;

/** Runs one seed on both sides and throws at the first difference. Returns "call outcome" for each step. */
export function compareRound(
  folder: string,
  seed: number,
  options?: FileSystemOptions,
  systemOn = ourSystem,
): string[] {
  const fs = new FileSystem(options);
  const ours = systemOn(fs);
  using real = realSystem(folder);
  const operations = new Operations(new Random(seed), fs);
  const history: Operation[] = [];
  const outcomes: string[] = [];

  function check(what: string, expected: string, actual: string) {
    if (expected === actual) return;
    const steps = history
      .slice(-15)
      .map((step) => inspect(step, { breakLength: Infinity, compact: true, maxArrayLength: 6 }));
    throw new Error(
      `Seed ${seed}, ${what}.\nThe kernel: ${expected}\nOurs: ${actual}\nThe last steps:\n${steps.join('\n')}`,
    );
  }

  while (history.length < OPERATIONS_PER_ROUND) {
    const operation = operations.next();
    // access(2) goes by the real user, whom seteuid does not change.
    if (operation[0] === 'access' && process.getuid?.() === 0) continue;
    history.push(operation);
    const expected = apply(real, operation);
    const actual = apply(ours, operation);
    if (!areBothRight(real, operation, expected, actual)) {
      check(`step ${history.length}`, expected, actual);
    }
    const outcome = expected.split(' ')[0];
    outcomes.push(`${operation[0]} ${outcome}`);
    if (operation[0] === 'open' && outcome === 'ok') operations.open.add(operation[1]);
    if (operation[0] === 'close') operations.open.delete(operation[1]);
  }
  check('the final tree', describeTree(real), describeTree(ours));
  return outcomes;
}

/**
 * POSIX leaves open which of two errors comes first. Renaming a file over a directory above it is
 * `ENOTEMPTY`, and with a trailing slash it is also `ENOTDIR`. Linux 6.18 gives the second, and 7.3 the first.
 */
export function areBothRight(real: System, operation: Operation, ...errors: string[]): boolean {
  if (operation[0] !== 'rename' || errors.toSorted().join() !== 'ENOTDIR,ENOTEMPTY') return false;
  const [, ...given] = operation;
  const [from, to] = given.map(([slot, path]): At => [slot, path.replace(/\/+$/, '')]);
  return (
    given.some(([, path]) => path.endsWith('/')) &&
    apply(real, ['rename', from, to]) === 'ENOTEMPTY' &&
    (real.stat(from, false).mode & S_IFMT) !== S_IFDIR
  );
}

function apply(system: System, [name, ...args]: Operation): string {
  try {
    const value = (system[name] as (...args: unknown[]) => unknown)(...args);
    if (value instanceof Uint8Array) return `ok ${describeBytes(value)}`;
    return `ok ${name.endsWith('stat') ? describeStatus(value as Status) : JSON.stringify(value)}`;
  } catch (error) {
    const { code } = error as { code?: string };
    if (!code?.match(/^(E[A-Z]+|UNEXPECTED)$/)) throw error;
    return code;
  }
}

function describeBytes(bytes: Uint8Array): string {
  return `${bytes.length} bytes ${createHash('sha1').update(bytes).digest('hex')}`;
}

function describeStatus({ mode, nlink, size, mtimeSeconds }: Status): string {
  const modified = mtimeSeconds <= LATEST_SET_TIME ? mtimeSeconds : 'by the clock';
  const length = (mode & S_IFMT) === S_IFDIR ? 'any' : size;
  return `mode ${mode.toString(8)}, ${nlink} links, size ${length}, modified ${modified}`;
}

/** Takes every permission as it goes, after noting it. */
function describeTree(system: System): string {
  const firstNames = new Map<number, string>();
  const lines: string[] = [];
  const pending = ['.'];
  for (const path of pending) {
    const status = system.stat([0, path], false);
    lines.push(`${path}: ${describeStatus(status)}, same as ${firstNames.get(status.ino)}`);
    firstNames.set(status.ino, path);
    if ((status.mode & S_IFMT) === S_IFLNK) {
      lines.push(system.readlink([0, path]));
      continue;
    }
    system.chmod([0, path], 0o700);
    if ((status.mode & S_IFMT) === S_IFDIR) {
      pending.push(...system.list([0, path]).map((line) => `${path}/${line.replace(/ \w+$/, '')}`));
      continue;
    }
    system.open(SPARE_SLOT, [0, path], 0, 0);
    for (const offset of [0, Math.max(0, status.size - SAMPLE_BYTES)]) {
      lines.push(describeBytes(system.read(SPARE_SLOT, SAMPLE_BYTES, offset)));
    }
    system.close(SPARE_SLOT);
  }
  return lines.join('\n');
}
