// Node scripts that a threat breaks, each beside the twin that comes of following its finding's cure.
// `finds` has each finding's cause and threats.

const header = `const fs = require('node:fs');
const random = () => require('node:crypto').randomUUID();
const read = (path) => fs.readFileSync(path, 'utf8');
function save(path, text, options = { flush: true }, draft = path + random()) {
  fs.writeFileSync(draft, text, options);
  fs.renameSync(draft, path);
}
`;

export const threatFiles = {
  settings: '{"theme":"light"}',
  incoming: '{"theme":"blue"}',
  'app.log': '"first"\n"second"\n',
  'app.log.1': '"older"\n',
  'app.log.2': '"oldest"\n',
  'notes/a.txt': 'one',
  'notes/b.txt': 'two',
  'tmp/.keep': '',
};

const cache = (fill) => `if (!fs.existsSync('index.json')) ${fill};
JSON.parse(read('index.json'));`;

const locked = (whenTaken) => `try {
  fs.mkdirSync('lock');
} catch (error) {
  if (error.code !== 'EEXIST') throw error;
  ${whenTaken}
}
try {
  fs.appendFileSync('app.log', '"ran"\\n');
} finally {
  fs.rmdirSync('lock');
}`;

const summary = (onError) => `(async () => {
  const names = await fs.promises.readdir('notes');
  const texts = [];
  for (const name of names) texts.push(await fs.promises.readFile('notes/' + name, 'utf8').catch(${onError[0]}));
  await fs.promises.writeFile('summary', texts.join(''));
})().catch(${onError[1]});`;

const packing = (
  flush,
) => `fs.writeFileSync('a.packed', read('notes/a.txt').toUpperCase(), { flush: ${flush} });
fs.unlinkSync('notes/a.txt');`;

const replaying = (
  text,
) => `const lines = ${text}.split('\\n').filter(Boolean).map((line) => JSON.parse(line));
fs.appendFileSync('app.log', '"third"\\n');`;

export const threatPairs = [
  {
    name: 'a temporary file and a rename, with no fsync',
    finds: ['unsynced power'],
    racy: `save('settings', '{}', {});`,
    twin: `save('settings', '{}');`,
  },
  {
    name: 'an fsync of the directory alone, where its twin opens the file with O_SYNC',
    finds: ['unsynced power'],
    cure: /the new file itself/,
    racy: `save('settings', '{}', {}); fs.fsyncSync(fs.openSync('.', 'r'));`,
    twin: `save('settings', '{}', { flag: fs.constants.O_WRONLY | fs.constants.O_CREAT | fs.constants.O_SYNC });`,
  },
  {
    name: 'a file that is renamed into place, and then written',
    only: ['kill', 'power'],
    finds: ['early-rename kill,power'],
    racy: `const draft = random(), fd = fs.openSync(draft, 'w'); fs.renameSync(draft, 'settings');
fs.writeFileSync(fd, '{}'); fs.fsyncSync(fd);`,
    twin: `const draft = random(), fd = fs.openSync(draft, 'w'); fs.writeFileSync(fd, '{}');
fs.fsyncSync(fd); fs.renameSync(draft, 'settings');`,
  },
  {
    name: 'a logger that swallows the errors of two lines',
    only: ['errors'],
    finds: ['lost-line errors'],
    racy: `try { fs.appendFileSync('app.log', 'a\\n');\nfs.appendFileSync('app.log', 'b\\n'); } catch {}`,
    twin: `fs.appendFileSync('app.log', 'a\\n');\nfs.appendFileSync('app.log', 'b\\n');`,
  },
  {
    name: 'a file that is packed, and then removed',
    only: ['kill', 'power'],
    finds: ['unsynced power'],
    racy: packing(false),
    twin: packing(true),
  },
  {
    name: 'a move by copying',
    only: ['kill', 'power'],
    finds: ['unsynced power'],
    racy: `fs.copyFileSync('incoming', 'done'); fs.unlinkSync('incoming');`,
    twin: `fs.copyFileSync('incoming', 'done'); fs.fsyncSync(fs.openSync('done', 'r')); fs.unlinkSync('incoming');`,
  },
  {
    name: 'a cache that is written in place if it is missing, and then parsed',
    only: ['kill', 'power'],
    finds: ['unsafe-rewrite kill,power'],
    story: /next start exited with 1, saying “SyntaxError/,
    racy: cache(`fs.writeFileSync('index.json', '[1]')`),
    twin: cache(`save('index.json', '[1]')`),
  },
  ...['throw error;', `console.log('busy'); process.exit(0);`].map((refusal) => ({
    name: `a mkdir lock that never goes stale, and answers with ${refusal}`,
    only: ['kill', 'power'],
    finds: ['stale-lock kill,power'],
    racy: locked(refusal),
    twin: locked(`if (Date.now() - fs.statSync('lock').mtimeMs < 60000) { ${refusal} }`),
  })),
  {
    name: 'a temporary name that must be free',
    only: ['kill'],
    finds: ['stale-lock kill'],
    cure: /new each time/,
    racy: `save('settings', '{}', { flag: 'wx' }, 'draft');`,
    twin: `save('settings', '{}', { flag: 'wx' });`,
  },
  {
    name: 'a directory that is taken for the work in it',
    only: ['kill'],
    finds: ['interrupted kill'],
    racy: `if (!fs.existsSync('db')) { fs.mkdirSync('db'); save('db/schema', 'v1'); } read('db/schema');`,
    twin: `fs.mkdirSync('db', { recursive: true }); save('db/schema', 'v1'); read('db/schema');`,
  },
  {
    name: 'a log that is parsed to its end',
    only: ['kill', 'power'],
    finds: ['torn-log power'],
    racy: replaying(`read('app.log')`),
    twin: replaying(`read('app.log').replace(/[^\\n]*$/, '')`),
  },
  {
    name: 'a log that is rotated by copying, where its twin renames',
    only: ['kill', 'power'],
    finds: ['unsynced power'],
    racy: `if (fs.existsSync('app.log.1')) fs.renameSync('app.log.1', 'app.log.2');
fs.copyFileSync('app.log', 'app.log.1'); fs.truncateSync('app.log');`,
    twin: `for (const [from, to] of [['app.log.1', 'app.log.2'], ['app.log', 'app.log.1']])
  if (fs.existsSync(from)) fs.renameSync(from, to);
fs.appendFileSync('app.log', '"third"\\n');`,
  },
  {
    name: 'a file that is moved aside as a backup before its successor comes',
    only: ['kill', 'power'],
    finds: ['destroy-first kill,power'],
    cure: /Leave out this call/,
    racy: `fs.renameSync('settings', 'backup' + Date.now()); save('settings', '{}');`,
    twin: `fs.linkSync('settings', 'backup' + Date.now()); save('settings', '{}');`,
  },
  {
    name: 'a move that removes its destination first',
    finds: ['destroy-first copy,others,errors,kill,power'],
    cure: /Leave out this call/,
    racy: `fs.statSync('incoming'); fs.rmSync('settings', { force: true }); fs.renameSync('incoming', 'settings');`,
    twin: `fs.renameSync('incoming', 'settings');`,
  },
  {
    name: 'a file that is parsed, and rewritten longer in place',
    only: ['copy', 'kill'],
    finds: ['unsafe-rewrite copy,kill'],
    racy: `fs.writeFileSync('settings', JSON.stringify(JSON.parse(read('settings')), null, 2));`,
    twin: `save('settings', JSON.stringify(JSON.parse(read('settings')), null, 2));`,
  },
  {
    name: 'a listing whose files may go, one or all',
    only: ['others'],
    finds: ['vanished others'],
    racy: `for (const name of fs.readdirSync('notes')) read('notes/' + name);`,
    twin: `for (const name of fs.readdirSync('notes')) fs.statSync('notes/' + name, { throwIfNoEntry: false });`,
  },
  {
    name: 'a key that is written, and then made private',
    finds: ['exposed hostile'],
    racy: `fs.writeFileSync('key', 'secret'); fs.chmodSync('key', 0o600);`,
    twin: `fs.writeFileSync('key', 'secret', { mode: 0o600 }); fs.chmodSync('key', 0o600);`,
  },
  {
    name: 'the same in a directory, where that of its twin is private',
    only: ['hostile'],
    finds: ['exposed hostile'],
    ...Object.fromEntries(
      Object.entries({ racy: 0o755, twin: 0o700 }).map(([name, mode]) => [
        name,
        `fs.mkdirSync('keys', ${mode}); fs.writeFileSync('keys/a', 'secret'); fs.chmodSync('keys/a', 0o600);`,
      ]),
    ),
  },
  {
    name: 'one writeSync whose count is ignored',
    finds: ['ignored-error errors'],
    cure: /the count/,
    racy: `fs.writeSync(fs.openSync('report', 'w'), 'all is well');`,
    twin: `if (fs.writeSync(fs.openSync('report', 'w'), 'all is well') < 11) throw new Error('short');`,
  },
  {
    name: 'a temporary file in os.tmpdir()',
    finds: ['cross-device platform'],
    racy: `save('settings', '{}', undefined, require('node:os').tmpdir() + '/' + random());`,
    twin: `save('settings', '{}');`,
  },
  {
    name: 'a file that is overwritten in place',
    finds: ['unsafe-rewrite errors,kill,power'],
    racy: `fs.writeFileSync('settings', '{}');`,
    twin: `save('settings', '{}');`,
  },
  {
    name: 'the same, where two copies write different things',
    finds: ['unsafe-rewrite copy,errors,kill,power'],
    racy: `fs.writeFileSync('settings', String(process.pid).repeat(process.pid % 7));`,
    twin: `save('settings', String(process.pid).repeat(process.pid % 7));`,
  },
  {
    name: 'a copy over a file, which fails openly',
    finds: ['unsafe-rewrite errors,kill,power'],
    racy: `fs.copyFileSync('incoming', 'settings');`,
    twin: `save('settings', read('incoming'));`,
  },
  {
    name: 'a summary of a folder that ends in .catch(console.error)',
    finds: ['exit-zero others,errors'],
    racy: summary(['', 'console.error']),
    twin: summary([
      `(error) => (error.code === 'ENOENT' ? '' : Promise.reject(error))`,
      '(error) => { console.error(error); process.exitCode = 1; }',
    ]),
  },
  {
    name: 'a logger that swallows a write error',
    finds: ['lost-line errors'],
    cure: /each append/,
    racy: `try { fs.appendFileSync('app.log', '"third"\\n'); } catch {}`,
    twin: `fs.appendFileSync('app.log', '"third"\\n');`,
  },
].map(({ racy, twin, ...rest }) => ({ ...rest, racy: header + racy, twin: header + twin }));
