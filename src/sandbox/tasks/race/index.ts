// An entry apart from the sandbox's own, so that only the race lab's page loads these.
export * from './contract.ts';
export { direntsIn } from './recording/listings.ts';
export type * from './recording/schema.ts';
export { actionSchema, bytes, raceLimits, scheduleSchema, toLine, whole } from './schemas.ts';
export type * from './spec.ts';

/** On demand, since most runs are recorded in the sandbox, which has its own copy. */
export const loadRecorder = (): Promise<typeof import('./recording/record.ts')> =>
  import('./recording/record.ts');

export const loadGuests = (): Promise<typeof import('./guests.ts')> => import('./guests.ts');
