import * as v from 'valibot';
import stored from '../runs/fixtures/run-v1.json';
import { casesOf, runSchema } from '../runs/run.ts';

/** The stored sample: a case over budget, one that threw, and a scaling. */
export const storedRun = v.parse(runSchema, stored);

export function timed(name, nsPerOp, more = {}) {
  const plain = {
    counters: [],
    budget: undefined,
    bytesPerSecond: undefined,
    itemsPerSecond: undefined,
  };
  return {
    ...casesOf(storedRun)[0],
    ...plain,
    name,
    nsPerOp,
    interval: [nsPerOp * 0.95, nsPerOp * 1.05],
    ...more,
  };
}

let made = 0;

/** Each is later than the one before. */
export function runOf(cases, more = {}) {
  const startedAt = storedRun.startedAt + ++made * 1000;
  return {
    ...storedRun,
    id: `run ${made}`,
    startedAt,
    measurements: [{ kind: 'suite', cases }],
    ...more,
  };
}
