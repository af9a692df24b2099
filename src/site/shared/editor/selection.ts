/** A range of the editor's text, in UTF-16 offsets. */
export interface Selection {
  start: number;
  end: number;
}

/** A fault at a place in the editor's text. Lines and columns count from 1. */
export interface Problem {
  /** The path of an imported file. It is unset for the snippet. */
  file?: string;
  line: number;
  column: number;
  message: string;
}

/** From a problem's place to the end of its line. */
export function selectionOf({ line, column }: Problem, text: string): Selection {
  const lines = text.split('\n', line);
  const end = lines.join('\n').length;
  return { start: Math.min(end, end - lines[lines.length - 1].length + column - 1), end };
}

/** Whether a file is JavaScript or TypeScript. The snippet, which has no path, is. */
export function isCode(path: string | undefined): boolean {
  return path === undefined || /\.[cm]?[jt]s$/.test(path);
}
