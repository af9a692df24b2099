// Node scripts whose faults lie in an order, each beside a twin that does the same job correctly.
// Every host is held to them: the library, the command and the lab.

const header = `const fs = require('node:fs');
const fsp = require('node:fs/promises');
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
`;

const increment = (pause = '') => `
async function increment() {
  const count = Number(await fsp.readFile('count', 'utf8'));
  ${pause}
  await fsp.writeFile('count', String(count + 1));
}`;

const together = 'Promise.all([increment(), increment()]);';
const queued = `let queue = Promise.resolve();
Promise.all([1, 2].map(() => (queue = queue.then(increment))));`;

const save = (temporary) => `const temporary = ${temporary};
fs.writeFileSync(temporary, 'written by ' + process.pid);
fs.renameSync(temporary, 'state');`;

const locking = `
async function lock(name) {
  for (;;) {
    try {
      return fs.mkdirSync(name);
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      await sleep(50);
    }
  }
}
async function withBoth(first, second) {
  await lock(first);
  await lock(second);
  fs.rmdirSync(second);
  fs.rmdirSync(first);
}`;

const rotate = `const [first, ...rest] = fs.readFileSync('queue', 'utf8').trim().split('\\n');
fs.writeFileSync('queue.' + process.pid, [...rest, first, ''].join('\\n'));
fs.renameSync('queue.' + process.pid, 'queue');`;

const unlessGone = (code) => `try {
${code}
} catch (error) {
  if (error.code !== 'ENOENT') throw error;
}`;

const stats = "Promise.all([fsp.stat('count'), fsp.stat('state')])";

export const orderFiles = { count: '1', state: 'old', queue: 'a\nb\nc\n' };

export const orderPairs = [
  {
    name: 'two increments at once',
    threat: 'itself',
    cause: 'lost-update',
    racy: increment() + together,
    twin: increment() + queued,
  },
  {
    name: 'two increments that sleep in the middle',
    threat: 'itself',
    cause: 'lost-update',
    racy: increment('await sleep(10);') + together,
    twin: increment('await sleep(10);') + queued,
  },
  {
    name: 'a long and a short write to one file',
    threat: 'itself',
    cause: 'mixed-writes',
    racy: "fsp.writeFile('state', 'a long value');\nfsp.writeFile('state', 'short');",
    twin: "fsp.writeFile('state', 'a long value').then(() => fsp.writeFile('state', 'short'));",
  },
  {
    name: 'a mkdir that is not awaited',
    threat: 'itself',
    cause: 'call-order',
    racy: "fsp.mkdir('out');\nfsp.writeFile('out/a', 'x');",
    twin: "fsp.mkdir('out').then(() => fsp.writeFile('out/a', 'x'));",
  },
  {
    name: 'two tasks that each make a directory if it is missing',
    threat: 'itself',
    cause: 'check-then-create',
    racy: "for (const name of 'ab') fsp.access('out').catch(() => fsp.mkdir('out')).then(() => fsp.writeFile('out/' + name, name));",
    twin: "for (const name of 'ab') fsp.mkdir('out', { recursive: true }).then(() => fsp.writeFile('out/' + name, name));",
  },
  {
    name: 'a read during a save',
    threat: 'itself',
    cause: 'unsafe-rewrite',
    racy: "fsp.writeFile('state', 'new');\nfsp.readFile('state', 'utf8').then(console.log);",
    twin: "fsp.writeFile('new', 'new').then(() => fsp.rename('new', 'state'));\nfsp.readFile('state', 'utf8').then(console.log);",
  },
  {
    name: 'a lost update that only reorders lines, after calls that overlap',
    threat: 'copy',
    cause: 'lost-update',
    racy: `${stats}.then(() => {\n${rotate}\n});`,
    twin: `${locking}\n${stats}.then(() => lock('lock')).then(() => {\n${rotate}\nfs.rmdirSync('lock');\n});`,
  },
  {
    name: 'a save through a fixed name',
    threat: 'copy',
    cause: 'shared-temporary',
    racy: save("'state.tmp'"),
    twin: save("'state.' + process.pid"),
  },
  {
    name: 'a save through a name that is made of the time',
    threat: 'copy',
    cause: 'shared-temporary',
    racy: save("'state.' + Date.now()"),
    twin: save("'state.' + process.hrtime.bigint()"),
  },
  {
    name: 'a job that is done first, and then removed',
    threat: 'copy',
    cause: 'shared-job',
    racy: unlessGone(
      "console.log('doing', fs.readFileSync('state', 'utf8'));\nfs.unlinkSync('state');",
    ),
    twin: unlessGone(
      "fs.renameSync('state', 'taken');\nconsole.log('doing', fs.readFileSync('taken', 'utf8'));",
    ),
  },
  {
    name: 'a cache that is filled in place',
    threat: 'copy',
    cause: 'unsafe-rewrite',
    racy: `if (!fs.existsSync('cache')) fs.writeFileSync('cache', '[1]');
console.log(JSON.parse(fs.readFileSync('cache', 'utf8')));`,
    twin: `if (!fs.existsSync('cache')) {
  console.log('filling it');
  fs.writeFileSync('cache.' + process.pid, '[1]');
  fs.renameSync('cache.' + process.pid, 'cache');
}
console.log(JSON.parse(fs.readFileSync('cache', 'utf8')));`,
  },
  {
    name: 'two locks in either order',
    threat: 'copy',
    cause: 'deadlock',
    racy: `${locking}\nwithBoth('a', 'b').then(() => withBoth('b', 'a'));`,
    twin: `${locking}\nwithBoth('a', 'b').then(() => withBoth('a', 'b'));`,
  },
].map((pair) => ({ ...pair, racy: header + pair.racy, twin: header + pair.twin }));
