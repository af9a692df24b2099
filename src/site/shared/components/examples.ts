export interface Example {
  title: string;
  code: string;
}

/** Turns a raw `import.meta.glob` of examples into a list. A file's first line is a comment with its title. */
export function listExamples(files: Record<string, string>): Example[] {
  return Object.values(files).map((code) => ({
    title: code.slice(code.indexOf(' ') + 1, code.indexOf('\n')),
    code,
  }));
}
