import type { Origin } from '../../../process/index.ts';
import type { Survey } from '../survey.ts';

/** A loop with no more turns than this is tried whole. */
const FEW = 8;

/** The turns of a loop mostly repeat one another, so a few are tried of each kind. */
export class Sample {
  /** Whether anything has been left out. */
  isPartial = false;
  readonly #kinds: readonly string[];
  readonly #kept: ReadonlySet<number>;

  constructor({ points, scheduler }: Survey) {
    const old = new Set([...scheduler.start.entries.values()].map(({ ino }) => ino));
    const numbers = new Map<string, string>();
    this.#kinds = points.map(({ origin, footprints }) => {
      const calls = footprints.map(({ call, result, uses }) => [
        call,
        Math.min(result, 1),
        uses.map(({ how, found, path }) => [
          how,
          found?.kind,
          old.has(found?.ino ?? 0),
          endingOf(path),
        ]),
      ]);
      // The stack tells a loop from similar calls in a row. It is slow to read, so a short run does without.
      const kind = `${calls}${points.length > FEW ? stackOf(origin) : ''}`;
      return numbers.get(kind) ?? numbers.set(kind, `${numbers.size}`).get(kind)!;
    });
    this.#kept = new Set(fewOfEach([...points.keys()], (point) => this.#kinds[point]));
  }

  has(point: number): boolean {
    const isKept = this.#kept.has(point);
    this.isPartial ||= !isKept;
    return isKept;
  }

  /** Items are alike if their tags are equal, and the calls at their points alike. */
  of<Item>(items: readonly Item[], describe: (item: Item) => [tag: string, ...number[]]): Item[] {
    const kept = fewOfEach(items, (item) => {
      const [tag, ...points] = describe(item);
      return [tag, ...points.map((point) => this.#kinds[point])].join();
    });
    this.isPartial ||= kept.length < items.length;
    return kept;
  }
}

/** The first two, one in the middle, and the last. */
function fewOfEach<Item>(items: readonly Item[], kindOf: (item: Item) => string): Item[] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const kind = kindOf(item);
    (groups.get(kind) ?? groups.set(kind, []).get(kind)!).push(item);
  }
  const kept = new Set(
    [...groups.values()].flatMap((all) =>
      all.length <= FEW ? all : [all[0], all[1], all[all.length >> 1], all.at(-1)!],
    ),
  );
  return items.filter((item) => kept.has(item));
}

function endingOf(path: unknown): string {
  return typeof path === 'string' ? (/\.[a-z]{1,5}$/i.exec(path)?.[0] ?? '') : '';
}

function stackOf(origin: Origin): string {
  if ('frames' in origin) return JSON.stringify(origin.frames);
  return `${origin.own.stack}${origin.queuedFrom?.stack}`.replace(/\(index \d+\)/g, '');
}
