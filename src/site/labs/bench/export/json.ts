import { asBaseline, type Run } from '../runs/run.ts';

/** A baseline that `parseBaseline` reads, with the code and every sample beside it. */
export function toJson(run: Run): string {
  const { code, wasHidden, measurements } = run;
  return `${JSON.stringify({ ...asBaseline(run), code, wasHidden, measurements }, null, 2)}\n`;
}
