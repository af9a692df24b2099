const kindsOfNumber = {
  'a number above 0': (value: number) => value > 0,
  'a number of 0 or more': (value: number) => value >= 0,
  'a whole number of 0 or more': (value: number) => Number.isSafeInteger(value) && value >= 0,
  'a whole number above 0': (value: number) => Number.isSafeInteger(value) && value > 0,
};

export function checkNumber(name: string, value: unknown, kind: keyof typeof kindsOfNumber): void {
  if (typeof value === 'number' && Number.isFinite(value) && kindsOfNumber[kind](value)) return;
  throw new RangeError(`${name} must be ${kind}, but is ${show(value)}.`);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value === 'function') return;
  throw new TypeError(`${name} must be a function, such as () => work(), but is ${show(value)}.`);
}

export function checkList(name: string, value: unknown): void {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  if (isList && (value as unknown[]).length > 0) return;
  throw new TypeError(
    `${name} must be an array of values, but is ${isList ? 'empty' : show(value)}.`,
  );
}

export function checkName(name: unknown): void {
  if (typeof name === 'string' && name !== '') return;
  throw new TypeError(`A case needs a name as its first argument, but got ${show(name)}.`);
}

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
