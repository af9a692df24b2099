import { FileSystem } from '../fs/index.ts';
import { workspaceLimits } from './limits.ts';
import { encodeExactly } from './names/bytes.ts';

const readme = `These files live in your browser. The shell and your
snippets share them: a snippet sees them as \`fs\`.
Type \`help\` for the commands, and a bug to try by hand.
`;

/** What an untouched playground holds: a directory to delete, and names that trip programs up. */
export function starterFiles(): FileSystem {
  const fs = new FileSystem({ limits: workspaceLimits });
  const { root } = fs;
  root.writeFile('README.txt', readme);
  root.makeDir('data');
  for (const name of ['a', 'b', 'c']) root.writeFile(`data/${name}.txt`, `This is ${name}.\n`);
  root.makeDir('names');
  root.writeFile('names/café', 'This name is UTF-8.\n');
  root.writeFile(encodeExactly('names/caf\udce9'), 'This name is Latin-1.\n');
  root.writeFile('names/two\nlines', 'A name may hold any byte but NUL and the slash.\n');
  root.writeFile('names/🔥.txt', 'One grapheme, two columns, four bytes.\n');
  root.symLink('data/c.txt', 'latest');
  return fs;
}

let starterDigest: string | undefined;

/** Whether `fs` holds just what an untouched playground does. */
export function holdsStarterFiles(fs: FileSystem): boolean {
  starterDigest ??= starterFiles().digest();
  return fs.digest() === starterDigest;
}
