// What the race lab builds on, beyond what the package offers.
export { without } from './judge/result.ts';
export { verdicts } from './judge/verdicts.ts';
export { describeAction, type LabAction } from './report/action-words.ts';
export { nearerTitles } from './report/finding.ts';
export { stopReasons } from './report/summary.ts';
export { follow, type Follower, type Launch, type OtherCall } from './search/follow.ts';
export { turnsOf } from './search/scheduler/schedule.ts';
export { threats, threatTitles } from './search/threats.ts';
