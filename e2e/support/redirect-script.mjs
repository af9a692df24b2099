// Runs a script redirected, on a copy of the working directory, and prints how it went as JSON.
import { redirectedScript } from '../../dist/lib/node/redirect/index.js';
import disk from 'node:fs';
import { dirname } from 'node:path';
import { FileSystem } from '../../dist/lib/fs/index.js';
import { replay } from '../../dist/lib/race/index.js';

const [cwd, fs] = [process.cwd(), new FileSystem()];
for (const path of disk.readdirSync('.', { recursive: true })) {
  if (!disk.statSync(path).isFile()) continue;
  fs.root.makePath(dirname(`${cwd}/${path}`));
  fs.root.writeFile(`${cwd}/${path}`, disk.readFileSync(path));
}
fs.root.makePath('/tmp');

const script = await redirectedScript(process.argv[2]);
const files = {};
const { stdout, stderr, exitCode } = await replay(
  (tree, run) => (tree.raw.chdir(cwd), script(tree, run)),
  {
    fs,
    onEnd(tree) {
      for (const { path, kind } of tree.inspect()) {
        if (kind === 'file')
          files[path.slice(cwd.length + 1)] = `${Buffer.from(tree.root.readFile(path))}`;
      }
    },
  },
);
process.stderr.write(stderr);
console.log(JSON.stringify({ stdout: `${Buffer.from(stdout)}`, exitCode, files }));
