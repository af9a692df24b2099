// What other folders may use: `stdlab/bench`, and helpers that the package does not export.
export * from './public.ts';
export { measuredOn } from './comparison/measured-on.ts';
export { inputKinds, warningCodes } from './result.ts';
