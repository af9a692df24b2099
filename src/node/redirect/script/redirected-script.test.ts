import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { beforeAll, expect, test } from 'vitest';

const increment = (read) => `${read}
  const temporary = 'count.' + process.pid;
  fs.writeFileSync(temporary, JSON.stringify({ n: count.n + 1 }));
  fs.renameSync(temporary, 'count.json');`;

const others = {
  'tree/count.json': '{ "n": 1 }',
  'tree/.env': 'A="b c" # d\nPATH=x',
  'settings.json': '{ "from": "the disk" }',
  'lib/twice.ts': `export interface Box { n: number }
    export enum Factor { Two = 2 }
    let calls = 0;
    export const twice = ({ n }: Box): number => n * Factor.Two + calls++;`,
  'lib/index.ts': "export { twice } from './twice';",
  'lib/is-main.mjs': 'export default import.meta.main;',
  'lib/broken.mjs': '\n\nexport const a = ;',
  'old/package.json': '{ "type": "commonjs" }',
};

/** Each with what it prints. */
const scripts = {
  'imports.ts': [
    `import { twice, Box } from './lib/twice.ts';
    import * as asJs from './lib/twice.js';
    import * as folder from './lib';
    const box: Box = await Promise.resolve({ n: 2 });
    console.log(twice(box), asJs.twice === twice, folder.twice === twice);`,
    '4 true true',
  ],
  'imports.mjs': ["console.log((await import('./lib/twice.ts')).twice({ n: 3 }))", '6'],
  'requires.cjs': ["console.log(require('./lib').twice({ n: 4 }))", '8'],
  'requires.cts': ["import lib = require('./lib/twice.ts'); console.log(lib.Factor[2])", 'Two'],
  'old/compiled.ts': [
    "import { basename } from 'node:path'; console.log(basename(__dirname), require.main === module)",
    'old true',
  ],
  'main.mts': [
    "import other from './lib/is-main.mjs'; console.log(import.meta.main as boolean, other)",
    'true false',
  ],
  'env.cjs': [
    "process.loadEnvFile(); console.log(process.env.A, process.env.PATH === 'x')",
    'b c false',
  ],
  'glob.mjs': [
    `import { globSync } from 'node:fs'; import { glob } from 'node:fs/promises';
    for await (const path of glob('**/*.json')) console.log(path, ...globSync('.e*'));`,
    'count.json .env',
  ],
  'unused.cjs': ["const { exec } = require('child_process'); console.log(typeof exec)", 'function'],
  'optional.cjs': [
    "try { require('absent') } catch ({ code }) { console.log(code) }",
    'MODULE_NOT_FOUND',
  ],
  'data.cjs': [
    `require('fs').writeFileSync('count.json', '{ "n": 7 }');
    require('fs').writeFileSync('new.json', '8');
    console.log(require('./tree/count').n, require('./tree/new.json'), require('/new.json'));
    console.log(require('./settings.json').from);`,
    '7 8 8\nthe disk',
  ],
};

/** Each with the one line that says why it cannot run. */
const broken = {
  'syntax.cjs': ['\nlet a = ;', /^syntax\.cjs:2: SyntaxError: Unexpected token ';'$/],
  'syntax.mjs': [
    "import './lib/broken.mjs'",
    /^lib\/broken\.mjs:3: SyntaxError: Unexpected token ';'$/,
  ],
  'syntax.ts': ['let a: number;\r\nlet b: = 1;', /^syntax\.ts:2: SyntaxError: Unexpected token$/],
  'namespace.ts': [
    '\nnamespace A { console.log(1) }',
    /^namespace\.ts:2: .*A namespace cannot run/,
  ],
  'missing.cjs': ["\nrequire('./absent')", /^missing\.cjs:2: Cannot find module '\.\/absent'$/],
  'missing.mjs': [
    "\nimport './absent.js'",
    /^missing\.mjs:2: Cannot find module '\.\/absent\.js'$/,
  ],
  'package.ts': [
    "\nimport a from 'absent'; a()",
    /^package\.ts:2: Cannot find package 'absent'.*$/,
  ],
  'name.mjs': [
    "\nimport { absent } from 'node:fs'",
    /^name\.mjs:2: SyntaxError: .*named 'absent'$/,
  ],
  'watch.cjs': ["\nrequire('fs').watch('.')", /^watch\.cjs:2: fs\.watch is not supported.*$/],
};

const racy = {
  'tree/racy.cjs': increment("const fs = require('fs'), count = require('./count.json');"),
  'racy.mts': increment(`import fs from 'node:fs'; type Unused = {
    }; import count from './tree/count.json' with { type: 'json' };`),
};

let results;
beforeAll(() => {
  const cwd = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/stdlab-scripts-`));
  const all = { ...scripts, ...broken, ...racy };
  for (const [path, entry] of Object.entries({ ...others, ...all })) {
    fs.mkdirSync(dirname(`${cwd}/${path}`), { recursive: true });
    fs.writeFileSync(`${cwd}/${path}`, [entry].flat()[0]);
  }
  const flags = [
    '--experimental-vm-modules',
    '--experimental-import-meta-resolve',
    '--no-warnings',
  ];
  const runner = `${import.meta.dirname}/../testing/run-scripts.mjs`;
  results = JSON.parse(
    execFileSync(process.execPath, [...flags, runner, ...Object.keys(all)], { cwd }),
  );
  return () => fs.rmSync(cwd, { recursive: true });
});

test.for(Object.keys(scripts))('%s runs', (name) => {
  expect(results[name]).toEqual({ output: `${scripts[name][1]}\n` });
});

test.for(Object.keys(broken))('%s is refused in one line', (name) => {
  expect(results[name].refusal).toMatch(broken[name][1]);
});

test.for([
  ['tree/racy.cjs', 4],
  ['racy.mts', 5],
])('%s loses an update of JSON that it loads as a module', ([name, line]) => {
  expect(results[name].findings).toMatchObject([{ cause: 'lost-update' }]);
  expect(JSON.stringify(results[name].findings)).toMatch(RegExp(`${name}","line":(1|${line})\\b`));
});
