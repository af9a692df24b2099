import type { Dir, FileSystem } from '../../../../fs/index.ts';

/** The program that the guide to testing searches: it adds one to the number in a file. */
export function increment({ root }: FileSystem): void {
  const count = Number(new TextDecoder().decode(root.readFile('count')));
  root.writeFile('count', `${count + 1}`);
}

export function prepareCounter(root: Dir): void {
  root.writeFile('count', '1');
}
