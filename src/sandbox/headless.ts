// The host's side of a run, without the frame, for a host that is not a page.
export { Run, type Outcome } from './host/run.ts';
export type { Need } from './protocol.ts';
export { snippetTask } from './tasks/snippet/contract.ts';
