// What `src/race` and the languages build on, beyond what the package offers.
export * from './index.ts';
export { Extension } from './abi/extensions.ts';
export { meter } from './module/meter.ts';
export { placeFinderOf } from './module/source-places.ts';
export { execute, prepare, type Prepared } from './run/execute.ts';
export { checkOptions, checkRuntimeTakes, hookKeys, processKeys } from './run/options.ts';
export { addResume } from './module/resume.ts';
