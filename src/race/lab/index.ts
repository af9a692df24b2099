// What the race lab needs beyond `stdlab/race`. The package does not offer it.
export { isFault } from '../actions/action.ts';
export { describeAction } from '../actions/describe.ts';
export { nameOf, parentOf, toPath } from '../names.ts';
export { bufferAt, bufferRows, fieldsOf, type BufferRow } from './buffer-rows.ts';
export type { Compiler } from './launch.ts';
export { raceLimits, toLine } from './limits.ts';
export { lastTaken, marker, marksAt, markWords, type Mark } from './marks.ts';
export type * from './recording/types.ts';
export * from './spec.ts';
export {
  briefEnding,
  storyOf,
  storyOfProblem,
  verdictLooks,
  type Story,
  type Tone,
} from './story.ts';
export { formatFrame, framesOf } from '../runs/frames.ts';
export { nearerTitles } from '../report/finding.ts';

export type { LabFinding, Sample, SearchEnd, SearchEvent, SweptOutcome } from './search.ts';

// On demand, so that a page that only shows runs does not carry what makes them.

export const loadRecorder = (): Promise<typeof import('./recording/record.ts')> =>
  import('./recording/record.ts');

export const loadSearch = (): Promise<typeof import('./search.ts')> => import('./search.ts');

export const loadGuests = (): Promise<typeof import('./guests.ts')> => import('./guests.ts');
