// Run as a process of its own, with --expose-gc, so that no run inherits another's heap.
import { cpuMilliseconds } from './cpu-time.ts';
import { subjects, type SubjectName } from './subjects.ts';

export interface ManyFiles {
  create: number;
  list: number;
  remove: number;
  bytesPerFile: number;
}

const WARM_UP_FILES = 10_000;

function memoryInUse(): number {
  globalThis.gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function measure(name: SubjectName, count: number): ManyFiles {
  const subject = subjects[name]();
  const before = memoryInUse();
  const create = cpuMilliseconds(() => {
    for (let index = 0; index < count; index++) subject.create(`file-${index}`);
  });
  const bytesPerFile = (memoryInUse() - before) / count;
  let names: string[] = [];
  const list = cpuMilliseconds(() => (names = subject.list()));
  const remove = cpuMilliseconds(() => names.forEach(subject.remove));
  if (names.length !== count || subject.list().length > 0) throw new Error(`${name} lost files.`);
  return { create, list, remove, bytesPerFile };
}

const [name, count] = process.argv.slice(2) as [SubjectName, string];
measure(name, WARM_UP_FILES);
console.log(JSON.stringify(measure(name, Number(count))));
