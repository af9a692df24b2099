// What gets copied along with a program's output: prompts, and the marks of Markdown.

const prompts = [
  // `$`, `bash-5.2$` and `me@host:~$`
  String.raw`\S*[$#%❯]`,
  // `[me@host src]$` and `me@host src %`
  String.raw`\[?[\w.-]+@[\w.-]+[: ][^\n$#%]{0,200}[$#%]`,
  String.raw`PS [^>\n]*>|➜|\((?:Pdb|gdb|lldb)\)|>|>>>|In \[\d+\]:|jshell>`,
];

/** A prompt and what was typed at it. A virtual environment puts its name first. */
export const typedLine = new RegExp(
  String.raw`^(?:\([\w.-]+\) )??(?:${prompts.join('|')})(?: .*)?(?:\r?\n|$)`,
  'm',
);

/** A session's one answer. With more, the paste stays whole. */
export function answerIn(source: string): string {
  const [beforePrompt, ...answers] = source.split(typedLine);
  const [answer, ...more] = answers.filter((some) => some.trim() !== '');
  const isOneAnswer = answer && beforePrompt === '' && more.length === 0;
  return (isOneAnswer ? answer : source).replace(/^Out\[\d+\]: /, '');
}

/** What is inside a block or a span of code, if the paste is just that. */
export function withoutMarkdown(source: string): string {
  const text = source.trim();
  const [, block] = /^```[\w-]*\r?\n([^]*\n)```$/.exec(text) ?? [];
  const [, span] = /^`([^`\n]+)`$/.exec(text) ?? [];
  // Node quotes a string with backticks when it has both of the other quotes.
  const isNodeString = span?.includes("'") && span.includes('"');
  return block ?? (isNodeString ? undefined : span) ?? source;
}
