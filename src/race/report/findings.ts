import { formatFrame, ownFrameOf } from '../../process/index.ts';
import type { Judgement } from '../judge/judge.ts';
import { verdicts } from '../judge/verdicts.ts';
import type { SearchOptions } from '../search/search.ts';
import { threats } from '../search/threats.ts';
import type { Cause } from './causes.ts';
import { idOf, numberTwins } from './finding-id.ts';
import type { CallSite, Finding } from './finding.ts';
import { explain, replayCode, type BadRun } from './story.ts';

/** Each costs a run to explain. Past this, a further one is counted with the last of its verdict. */
export const MAX_FINDINGS_PER_VERDICT = 25;
/** How many functions tell two places in a program apart. Further out, recursion would. */
const TELLING_FRAMES = 3;

/** Causes that are another's fault seen from a different side, and have its cure. */
const sameAs: Partial<Record<Cause, Cause>> = {
  'mixed-writes': 'unsafe-rewrite',
  'shared-job': 'vanished',
  'short-transfer': 'ignored-error',
};

/** Groups the bad runs of a search by the fault that they show, and explains the worst of each group. */
export class Findings {
  readonly #all: Finding[] = [];
  /** By cause and place, and by cause and path. */
  readonly #byKey = new Map<string, Finding>();
  readonly #echoes = new Set<Finding>();

  constructor(
    private readonly options: SearchOptions,
    private readonly searchName: string,
  ) {}

  worstFirst(): Finding[] {
    for (const { points, threats: own } of this.#all) {
      for (const point of [...new Set(points.splice(0))].sort((a, b) => a - b)) points.push(point);
      own.sort((a, b) => threats.indexOf(a) - threats.indexOf(b));
    }
    numberTwins(this.#all);
    return this.#all.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  /**
   * Faults with one cause are the same at one place, and also at one path if different threats show them.
   * `findAfter` gives the run's `after` where that is costly. It is called only if the run is to be shown.
   */
  async add(run: BadRun, findAfter?: () => Promise<CallSite | null>): Promise<Finding> {
    const { threat, cause, site, path, judgement, isInHandler, isEcho } = run;
    const kind = sameAs[cause] ?? cause;
    const key = `${kind} ${!isInHandler && site && placeOf(site)}`;
    const pathKey = `${kind}\n${path}`;
    const atPath = path === undefined ? undefined : this.#byKey.get(pathKey);
    const same =
      this.#byKey.get(key) ??
      this.#all.find((one) => one.cause === cause && (isEcho || this.#echoes.has(one))) ??
      (atPath?.threats.includes(threat) ? undefined : atPath);
    const alike = this.#all.filter(({ verdict }) => verdict === judgement.verdict);
    const known = same ?? (alike.length >= MAX_FINDINGS_PER_VERDICT ? alike.at(-1) : undefined);
    if (known && !known.threats.includes(threat)) known.threats.push(threat);
    if (same) this.#byKey.set(key, same);
    const wasEcho = same && !isEcho && this.#echoes.delete(same);
    // A half-written file shows the fault more plainly than two writes that are mixed.
    const isPlainer = wasEcho || (cause === 'unsafe-rewrite' && same?.cause === 'mixed-writes');
    if (known && !isPlainer && !(same && rankOf(judgement) < rankOf(same))) return known;

    const id = idOf(kind, site, [run.scheduler.start, run.nearer.tree]);
    const name = this.searchName === 'interleave' ? 'programs' : 'program';
    const after = findAfter ? await findAfter() : run.after;
    const shown = { ...explain({ ...run, after }), replay: replayCode(run, this.options, name) };
    if (known) return Object.assign(known, shown, wasEcho && { id, site });
    const finding = { id, ...shown, site, threats: [threat], points: [] };
    this.#all.push(finding);
    this.#byKey.set(key, finding).set(pathKey, finding);
    if (isEcho) this.#echoes.add(finding);
    this.options.onFinding?.(finding);
    return finding;
  }
}

function rankOf({ verdict, isRepaired }: Pick<Judgement, 'verdict' | 'isRepaired'>): number {
  return verdicts.indexOf(verdict) + (isRepaired ? verdicts.length : 0);
}

/** A line says enough by itself. Without one, a place is a kind of call and the functions around it. */
function placeOf({ call, frames }: CallSite): string {
  const own = ownFrameOf(frames);
  if (own?.line !== undefined) return formatFrame(own);
  return [/^\w*/.exec(call), ...frames.slice(0, TELLING_FRAMES).map(formatFrame)].join();
}
