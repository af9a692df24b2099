/** A snippet's first line that says something about it. */
export function summariseCode(code: string): string {
  const line = /^(?!import\b)\W*(\w.*)/m.exec(code)?.[1] ?? '';
  return line.slice(0, 80);
}
