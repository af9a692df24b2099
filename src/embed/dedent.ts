/** Drops the blank lines around a text, and the indentation that its lines share. */
export function dedent(text: string): string {
  const lines = text.replace(/^([ \t]*\n)+|(?<![ \t\n])[ \t\n]+$/g, '').split('\n');
  const indents = lines.map((line) => line.search(/[^ \t]/)).filter((indent) => indent >= 0);
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map((line) => line.slice(shared)).join('\n');
}
