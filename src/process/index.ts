// What every kind of program shares. The package offers parts of it through `wasi` and `race`.
export * from './actions/action.ts';
export * from './actions/apply.ts';
export { contentsOf, PLANTED, type Change } from './actions/edits.ts';
export * from './actions/gate.ts';
export * from './budget.ts';
export * from './clock.ts';
export * from './fixed-world.ts';
export * from './frames.ts';
export * from './function-process.ts';
export * from './globals.ts';
export * from './invocation.ts';
export * from './names.ts';
export * from './output.ts';
export * from './trace-log.ts';
export * from './words.ts';
