import type { Dir, FileSystem } from '../../../../fs/index.ts';

// The program that the guide to testing searches: it adds one to the number in a file.

export function prepareCounter({ root }: FileSystem): void {
  root.writeFile('count', '1');
}

export function nextCount(root: Dir): string {
  return `${Number(new TextDecoder().decode(root.readFile('count'))) + 1}`;
}

export function increment({ root }: FileSystem): void {
  root.writeFile('count', nextCount(root));
}

/** As long as the count that it replaces, so that every run makes the same calls. */
export const otherWrite = { writeFile: '/count', contents: '7' };
