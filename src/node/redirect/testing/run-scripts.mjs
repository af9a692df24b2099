// Searches each script that it is given, with the folder `tree` as its files, and prints the results.
import fs from 'node:fs';
import { FileSystem } from '../../../../dist/lib/fs/index.js';
import { redirectedScript } from '../../../../dist/lib/node/redirect/index.js';
import { explore, replay } from '../../../../dist/lib/race/index.js';

const results = {};
for (const script of process.argv.slice(2)) {
  const files = new FileSystem();
  for (const name of fs.readdirSync('tree'))
    files.root.writeFile(name, fs.readFileSync(`tree/${name}`));
  const result = (results[script] = {});
  const onRefusal = ({ message }) => (result.refusal = message);
  const program = await redirectedScript(script, { tree: 'tree', onRefusal });
  const { stdout, stderr } = await replay(program, { fs: files.copy() });
  result.output = Buffer.concat([stdout, stderr]).toString();
  if (script.includes('racy'))
    result.findings = (await explore(program, { fs: files, only: ['copy'] })).findings;
}
console.log(JSON.stringify(results));
