import { resets, weights } from '../../src/inspect/weights.ts';

export const weightPaths = Object.entries(weights).flatMap(([group, values]) =>
  Object.keys(values).map((name) => `${group}.${name}`),
);

/** Gives the weight's old value. */
export function setWeight(path: string, value: number): number {
  const [group, name] = path.split('.');
  const values: Record<string, number> = weights[group as keyof typeof weights];
  const old = values[name];
  values[name] = value;
  for (const reset of resets) reset();
  return old;
}
