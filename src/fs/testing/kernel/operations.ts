import * as flags from '../../abi/constants.ts';
import type { FileSystem } from '../../index.ts';
import type { Random } from '../random.ts';
import { fromBytes, type At, type Operation } from './system.ts';

/** Few, so that operations meet. */
const plainNames = ['a', 'b', 'c', 'd', 'e'];
const oddNames = [
  '.',
  '..',
  '..',
  '...',
  '\xe9',
  '\xc3\xa9',
  ' ',
  'n'.repeat(255),
  'n'.repeat(256),
];
const modes = [0, 0o100, 0o200, 0o300, 0o400, 0o500, 0o600, 0o644, 0o700, 0o755, 0o777, 0o077];
const offsets = [0, 1, 100, 4095, 4096, 4097, 8192, 13_000, 2 ** 33 + 5];
const lengths = [1, 7, 100, 4096, 5000, 9000];
const SLOTS = 8;

/** Times that were set are below this, and so cannot be taken for the clock's. */
export const LATEST_SET_TIME = 1_000_000;

/** Chooses operations. It looks at our tree only to make more of them name something that exists. */
export class Operations {
  /** The slots that are open, beside the arena's. */
  readonly open = new Set<number>();

  constructor(
    private readonly random: Random,
    private readonly fs: FileSystem,
  ) {}

  next(): Operation {
    const { random } = this;
    return random.chance(35) && this.open.size > 0
      ? this.onDescriptor(random.pick([...this.open]))
      : this.onPath();
  }

  private onDescriptor(slot: number): Operation {
    const { random } = this;
    const offset = random.chance(50) ? null : random.pick(offsets);
    const length = random.pick(lengths);
    const data = () => new Uint8Array(random.chance(3) ? 0 : length).map(() => random.below(256));
    const choices: [number, () => Operation][] = [
      [8, () => ['write', slot, data(), offset]],
      [8, () => ['read', slot, length, offset]],
      [4, () => ['fstat', slot]],
      [3, () => ['close', slot]],
      [3, () => ['ftruncate', slot, random.pick(offsets)]],
      [2, () => ['futimes', slot, random.below(LATEST_SET_TIME)]],
      [1, () => ['fchmod', slot, this.mode()]],
      [0.2, () => ['fsync', slot]],
    ];
    return this.weighted(choices);
  }

  private onPath(): Operation {
    const { random } = this;
    const choices: [number, () => Operation][] = [
      [14, () => this.opening()],
      [8, () => ['mkdir', this.at(70), random.chance(90) ? 0o777 : this.mode()]],
      [9, () => ['rename', this.at(10), this.at(50)]],
      [6, () => ['stat', this.at(10), random.chance(50)]],
      [5, () => ['rmdir', this.at(10)]],
      [5, () => ['unlink', this.at(10)]],
      [5, () => ['symlink', this.target(), this.at(80)]],
      [4, () => ['link', this.at(10), this.at(80)]],
      [4, () => ['utimes', this.at(10), random.below(LATEST_SET_TIME), random.chance(50)]],
      [3, () => ['list', this.at(10)]],
      [3, () => ['chmod', this.at(10), this.mode()]],
      [2, () => ['readlink', this.at(10)]],
      [2, () => ['access', this.at(10), random.below(8)]],
      [0.3, () => ['umask', random.pick([0, 0o022, 0o077, 0o222, 0o022])]],
    ];
    return this.weighted(choices);
  }

  private opening(): Operation {
    const { random } = this;
    const slot = 1 + random.below(SLOTS);
    if (this.open.has(slot)) return ['close', slot];
    const sometimes = (percent: number, flag: number) => (random.chance(percent) ? flag : 0);
    // O_CREAT with O_DIRECTORY has been an error only since Linux 6.4, so they never meet here.
    const chosen = random.chance(25)
      ? sometimes(50, flags.O_DIRECTORY) | sometimes(25, flags.O_PATH)
      : random.pick([flags.O_RDONLY, flags.O_WRONLY, flags.O_RDWR, flags.O_RDWR, flags.O_RDWR]) |
        sometimes(60, flags.O_CREAT) |
        sometimes(15, flags.O_EXCL) |
        sometimes(15, flags.O_TRUNC) |
        sometimes(15, flags.O_APPEND);
    const at = this.at(chosen & flags.O_CREAT ? 60 : 10);
    const mode = random.chance(85) ? 0o666 : this.mode();
    return ['open', slot, at, chosen | sometimes(15, flags.O_NOFOLLOW), mode];
  }

  private at(percentNew: number): At {
    const { random } = this;
    if (random.chance(20) && this.open.size > 0)
      return [random.pick([...this.open]), this.madeUp()];
    if (random.chance(15)) return [0, this.madeUp()];
    const wantsNew = random.chance(percentNew);
    const known = this.existing(wantsNew && random.chance(85));
    const path = wantsNew || !known ? `${known && `${known}/`}${this.name()}` : known;
    return [0, path + this.ending()];
  }

  private target(): string {
    const { random } = this;
    return random.chance(60)
      ? this.madeUp()
      : `${random.pick(['', '../'])}${this.existing(false) || '.'}`;
  }

  /** A path in the arena, or the empty string for the arena itself. */
  private existing(onlyDirectories: boolean): string {
    const names: string[] = [];
    const paths: string[] = [];
    for (const { depth, nameBytes, kind } of this.fs.inspect()) {
      names.splice(depth, Infinity, fromBytes(nameBytes));
      if (depth > 0 && (kind === 'directory' || !onlyDirectories))
        paths.push(names.slice(2).join('/'));
    }
    return this.random.pick(paths);
  }

  private madeUp(): string {
    const names = Array.from({ length: this.random.pick([1, 1, 1, 2, 2, 3]) }, () => this.name());
    return names.join(this.random.chance(5) ? '//' : '/') + this.ending();
  }

  private name(): string {
    return this.random.pick(this.random.chance(85) ? plainNames : oddNames);
  }

  private ending(): string {
    return this.random.chance(88) ? '' : this.random.pick(['/', '/', '//', '/.', '/..', '/./']);
  }

  private mode(): number {
    return this.random.chance(40) ? 0o755 : this.random.pick(modes);
  }

  private weighted(choices: [number, () => Operation][]): Operation {
    const total = choices.reduce((sum, [weight]) => sum + weight, 0);
    let point = (this.random.below(10_000) / 10_000) * total;
    return choices.find(([weight]) => (point -= weight) < 0)![1]();
  }
}
