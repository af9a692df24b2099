// Runs the code of the guide "Four libraries, one vanished directory", and keeps what its figures draw.
import { readFile } from 'node:fs/promises';
import { errnoName, FileSystem } from '../../../src/fs/index.ts';
import { createNodeFs } from '../../../src/node/index.ts';
import { runWasi, type ProcessOptions, type WasiProgram } from '../../../src/wasi/index.ts';
import { fromRoot } from '../../build/paths.ts';
import { executableOf } from '../../testing/languages.ts';
import { parseMarkdown } from './markdown.ts';

export interface Job {
  readonly library: string;
  /** What each of the loop's reads gave: a number of bytes, or an errno. */
  readonly reads: (number | string)[];
  /** The line that the job printed. */
  readonly printed: string;
}

/** A system call that reads a directory. */
interface Read {
  readonly fd: unknown;
  readonly result: number | string;
}

/** The number of files that the guide's code makes. */
const FILES_IN_GUIDE = '2000';

export async function runJobs(guide: string, files: number): Promise<Job[]> {
  const blocks = parseMarkdown(guide);
  const codeIn = (language: string): string =>
    blocks
      .find(({ info }) => info === `${language} live`)!
      .content.replace(FILES_IN_GUIDE, `${files}`);
  async function runSnippet(language: string, library: string): Promise<Job[]> {
    const { program, optionsFor } = await executableOf(
      language,
      codeIn(language),
      new FileSystem(),
    );
    return runProgram([library], program, optionsFor([], {}));
  }
  const zig = await readFile(fromRoot('wasm/zig/vanish.wasm'));
  return [
    ...(await runProgram(['Zig next', 'Zig nextWasi'], zig, { args: ['vanish', `${files}`] })),
    runNode(codeIn('ts')),
    ...(await runSnippet('c', 'C')),
    ...(await runSnippet('python', 'Python')),
  ];
}

/** A program does its job once for each of `libraries`, and begins each by making the directory. */
async function runProgram(
  libraries: string[],
  program: WasiProgram,
  options: ProcessOptions,
): Promise<Job[]> {
  const reads: Read[][] = [];
  const { stdout, stderr, exitCode } = await runWasi(program, {
    ...options,
    fs: new FileSystem(),
    preopens: { '/': '/' },
    limits: { milliseconds: Infinity },
    trace: false,
    onCall({ name, args, errno, results }) {
      if (name === 'path_create_directory' && !errno) reads.push([]);
      if (name === 'fd_readdir')
        reads.at(-1)?.push({ fd: args.fd, result: errno ?? Number(results.used) });
    },
  });
  const decoder = new TextDecoder();
  if (exitCode !== 0) throw new Error(`${libraries[0]} failed: ${decoder.decode(stderr)}`);
  const lines = decoder.decode(stdout).split('\n');
  return libraries.map((library, at) => jobOf(library, reads[at], lines[at]));
}

function runNode(code: string): Job {
  const fs = new FileSystem();
  const reads: Read[] = [];
  let printed = '';
  fs.trace(({ call, args: [fd], result }) => {
    if (call === 'getdents64')
      reads.push({ fd, result: result < 0 ? errnoName(-result)! : result });
  });
  const run = new Function('fs', 'console', code.replace(/^import .*/, ''));
  run(createNodeFs(fs), { log: (line: string) => (printed = line) });
  return jobOf('Node', reads, printed);
}

/** The loop reads first. Any other descriptor is that of the deletion, which lists the directory too. */
function jobOf(library: string, reads: Read[], printed: string): Job {
  const own = reads.filter(({ fd }) => fd === reads[0].fd);
  return { library, reads: own.map(({ result }) => result), printed };
}
