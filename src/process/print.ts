/** One line for the values of a `console.log`, in a form that differs when they do. */
export function formatLine(values: readonly unknown[]): string {
  return `${values.map(show).join(' ')}\n`;
}

function show(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
  const ancestors: unknown[] = [];
  return JSON.stringify(value, function (this: unknown, _key, member: unknown) {
    ancestors.length = ancestors.indexOf(this) + 1;
    if (ancestors.includes(member)) return '[circular]';
    const plain = toPlain(member);
    if (typeof plain === 'object') ancestors.push(member, plain);
    return plain;
  });
}

/** Stands in for what JSON would refuse, or would show as `{}`. */
function toPlain(value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof Error) return String(value);
  const isCollection = value instanceof Map || value instanceof Set || value instanceof Uint8Array;
  return isCollection ? [...value] : value;
}
