import { plainText } from '../figures/figure.ts';
import { asBaseline, type Run } from '../runs/run.ts';

/** A baseline that `parseBaseline` reads, with the code and every sample beside it. */
export function toJson(run: Run): string {
  const { code, wasHidden, measurements } = run;
  const unmarked = (key: string, value: unknown): unknown =>
    (key === 'message' || key === 'cause') && typeof value === 'string' ? plainText(value) : value;
  return `${JSON.stringify({ ...asBaseline(run), code, wasHidden, measurements }, unmarked, 2)}\n`;
}
