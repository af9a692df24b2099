import { describeUnknownKey } from '../../fs/unknown-keys.ts';
import { errnoOf, type Action } from '../../process/index.ts';

/** What each threat does to a program. */
export const threatTitles = {
  itself: 'Its own calls complete in another order',
  copy: 'A second copy runs at the same time',
  others: 'Another process adds, edits or removes files',
  hostile: 'Another user swaps in a link, or reads a file too early',
  errors: 'A call fails or is short, or the disk fills',
  kill: 'The process is killed',
  power: 'The power is cut',
  platform: 'Another file system, or /tmp on another device',
} as const;

/** Something that a program may have to survive. */
export type Threat = keyof typeof threatTitles;

/** How a search went for one threat. It has `no-bearing` on a program that gives it nothing to try. */
export type ThreatStatus = 'found' | 'survived' | 'no-bearing' | 'skipped' | 'unfinished';

export const threats = Object.keys(threatTitles) as Threat[];

/** Which threats to try. The default is all. */
export interface ThreatOptions {
  /** Only these. */
  readonly only?: readonly Threat[];
  /** All but these. */
  readonly skip?: readonly Threat[];
}

export function chooseThreats({ only = threats, skip = [] }: ThreatOptions): Set<Threat> {
  for (const [name, list] of Object.entries({ only, skip })) {
    if (!Array.isArray(list))
      throw new TypeError(`${name} must be a list of threats, such as ['kill', 'power'].`);
    const unknown = list.find((threat) => !threats.includes(threat));
    if (unknown !== undefined)
      throw new RangeError(describeUnknownKey('threat', `${unknown}`, threats));
  }
  const chosen = only.filter((threat) => !skip.includes(threat));
  if (chosen.length === 0) throw new RangeError('That leaves no threat to try.');
  return new Set(chosen);
}

export function threatOf(actions: readonly Action[]): Threat {
  const has = (name: string): boolean => actions.some((action) => name in action);
  if (has('powerCut')) return 'power';
  if (has('kill')) return 'kill';
  if (actions.some((action) => errnoOf(action) === 'EXDEV')) return 'platform';
  if (has('fail') || has('short') || has('diskFull')) return 'errors';
  if (has('symLink')) return 'hostile';
  const isCopy = actions.some(
    (action) => 'run' in action && typeof action.run === 'object' && !action.run.program,
  );
  return isCopy ? 'copy' : 'others';
}
