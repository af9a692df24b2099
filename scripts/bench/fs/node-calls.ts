// Given a workload and a file system, this times the one on the other, in a process of its own.
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { NodeFs } from '../../../src/node/index.ts';
import { median } from '../median.ts';
import { cpuMillisecondsUntil } from './cpu-time.ts';
import { nodeModules } from './subjects.ts';

/** Fills a file system, and gives the call to time. A call that gives a promise is awaited. */
type Workload = (fs: NodeFs) => () => unknown;

const ROUNDS = 5;
const ROUND_MILLISECONDS = 40;
const FILE = '/data/file';

const forms = {
  sync: (fs, options) => fs.readFileSync(FILE, options),
  callback: (fs, options) => new Promise((done) => fs.readFile(FILE, options, done)),
  promise: (fs, options) => fs.promises.readFile(FILE, options),
} satisfies Record<string, (fs: NodeFs, options: { encoding?: string }) => unknown>;

function onFile(bytes: number, call: (fs: NodeFs, data: Buffer) => unknown): Workload {
  return (fs) => {
    const data = Buffer.alloc(bytes, 'hello, world\n');
    fs.writeFileSync(FILE, data);
    return () => call(fs, data);
  };
}

function plant(fs: NodeFs, count: number): void {
  fs.mkdirSync('/data/tree');
  for (let index = 0; index < count; index++) fs.writeFileSync(`/data/tree/file-${index}`, 'text');
}

const onTree =
  (count: number, call: (fs: NodeFs) => unknown): Workload =>
  (fs) => (plant(fs, count), () => call(fs));

const discard = (): Writable => new Writable({ write: (_data, _encoding, done) => done() });
const all = { recursive: true };

export const workloads: Record<string, Workload> = {};
for (const [size, bytes] of Object.entries({ '100 B': 100, '10 MB': 1e7 }))
  for (const [form, read] of Object.entries(forms))
    for (const encoding of [undefined, 'utf8'])
      workloads[`Read ${size}${encoding ? ' as text' : ''}, ${form}`] = onFile(bytes, (fs) =>
        read(fs, { encoding }),
      );
for (const [size, bytes] of Object.entries({ '100 B': 100, '1 MB': 1e6, '10 MB': 1e7 })) {
  workloads[`Write ${size}, sync`] = onFile(bytes, (fs, data) => fs.writeFileSync(FILE, data));
  workloads[`Write ${size}, promise`] = onFile(bytes, (fs, data) =>
    fs.promises.writeFile(FILE, data),
  );
  workloads[`Stream ${size} out`] = onFile(bytes, (fs) =>
    pipeline(fs.createReadStream(FILE), discard()),
  );
  workloads[`Stream ${size} in`] = onFile(bytes, (fs, data) =>
    pipeline([data], fs.createWriteStream(FILE)),
  );
}
workloads['Stat, sync'] = onFile(100, (fs) => fs.statSync(FILE));
workloads['Stat, promise'] = onFile(100, (fs) => fs.promises.stat(FILE));
for (const count of [1000, 10_000]) {
  const files = `${count.toLocaleString('en')} files`;
  workloads[`List ${files}`] = onTree(count, (fs) => fs.readdirSync('/data/tree'));
  workloads[`Make and remove ${files}, sync`] = onTree(count, (fs) => {
    fs.rmSync('/data/tree', all);
    plant(fs, count);
  });
  workloads[`Make and remove ${files}, promise`] = onTree(count, (fs) =>
    fs.promises.rm('/data/tree', all).then(() => plant(fs, count)),
  );
}

/** Microseconds for each call. The rounds grow until they are long enough, which also warms it up. */
async function time(call: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let count = 1; times.length < ROUNDS;) {
    const milliseconds = await cpuMillisecondsUntil(async () => {
      for (let left = count; left > 0; left--) {
        const result = call();
        if (result instanceof Promise) await result;
      }
    });
    if (milliseconds < ROUND_MILLISECONDS) count *= 2;
    else times.push((1000 * milliseconds) / count);
  }
  return median(times);
}

const [workload, subject] = process.argv.slice(2);
if (workload in workloads) {
  const fs = nodeModules[subject as keyof typeof nodeModules]();
  fs.mkdirSync('/data');
  console.log(await time(workloads[workload](fs)));
}
