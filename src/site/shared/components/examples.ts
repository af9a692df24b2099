export interface Example {
  slug: string;
  title: string;
  code: string;
}

/** Turns a raw `import.meta.glob` of `content/examples/` into a list. A file's first line is its title. */
export function listExamples(files: Record<string, string>): Example[] {
  return Object.entries(files).map(([path, code]) => ({
    slug: path.replace(/^.*\/|\.ts$/g, ''),
    title: code.slice('// '.length, code.indexOf('\n')),
    code,
  }));
}
