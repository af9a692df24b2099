export interface Example {
  slug: string;
  title: string;
  code: string;
}

/** Turns a raw `import.meta.glob` of examples into a list. A file's first line is a comment with its title. */
export function listExamples(files: Record<string, string>): Example[] {
  return Object.entries(files).map(([path, code]) => ({
    slug: path.replace(/^.*\/|\.\w+$/g, ''),
    title: code.slice(code.indexOf(' ') + 1, code.indexOf('\n')),
    code,
  }));
}
