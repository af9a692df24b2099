export { replay } from './sweep/replay.ts';
export { sweep } from './sweep/sweep.ts';
