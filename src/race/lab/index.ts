// What the race lab needs beyond `stdlab/race`. The package does not offer it.
export { isFault } from '../../process/index.ts';
export { describeAction } from '../report/action-words.ts';
export { nameOf, parentOf, toPath } from '../../process/index.ts';
export { counted, describeEnding, formatCount } from '../../process/index.ts';
export { decodeWasiDirents } from '../../wasi/engine.ts';
export type { Schedule, Turn } from '../search/schedule.ts';
export { threats, threatTitles, type Threat, type ThreatStatus } from '../search/threats.ts';
export { verdicts } from '../judge/verdicts.ts';
export type { Compiler } from './launch.ts';
export { raceLimits, toLine } from './limits.ts';
export type * from './recording/types.ts';
export * from './spec.ts';
export { formatFrame, framesOf } from '../../process/index.ts';
export { nearerTitles } from '../report/finding.ts';

export type { LabFinding, Sample, SearchEnd, SearchEvent, SweptOutcome } from './search.ts';

// On demand, so that a page that only shows runs does not carry what makes them.

export const loadRecorder = (): Promise<typeof import('./recording/record.ts')> =>
  import('./recording/record.ts');

export const loadSearch = (): Promise<typeof import('./search.ts')> => import('./search.ts');

export const loadGuests = (): Promise<typeof import('./guests.ts')> => import('./guests.ts');
