import { parseTar } from 'nanotar';
import type { FileSystem } from '../../fs/index.ts';
import { runWasi } from '../../wasi/index.ts';
import type { Command, Ending, Kit } from '../types.ts';
import { explainMissing } from './missing.ts';
import { SYSROOT } from './paths.ts';
import { declarations, source, wrapped } from './posix.ts';

/** For what only the compiler should see, such as its object files. */
export const SCRATCH = `${SYSROOT}/tmp`;

const HEADERS = 'include/wasm32-wasip1/';
const POSIX_OBJECT = `${SYSROOT}/posix.o`;

/** `posix.ts`, compiled once for each compiler. */
const posixObjects = new WeakMap<WebAssembly.Module, Uint8Array>();

const emulated = ['signal', 'mman', 'process-clocks', 'getpid'];

/** These come first, so that the visitor's options win. None of them warns if it goes unused. */
const defaults = [
  '--start-no-unused-arguments',
  `--sysroot=${SYSROOT}`,
  `-resource-dir=${SYSROOT}`,
  // So that a finding can name a line.
  '-gline-tables-only',
  // As much stack as on Linux, and placed so that overflowing it traps.
  '-Wl,--stack-first,-z,stack-size=8388608',
  // What WASI lacks and wasi-libc can imitate, if it is asked to.
  ...emulated.map((name) => `-D_WASI_EMULATED_${name.toUpperCase().replace('-', '_')}`),
  ...emulated.map((name) => `-lwasi-emulated-${name}`),
  '-lc-printscan-long-double',
  '--end-no-unused-arguments',
];

/** The compiler, on a copy of the visitor's files. */
export class Clang {
  readonly fs: FileSystem;
  /** The files outside the sysroot that it has made. */
  readonly outputs: string[] = [];

  constructor(
    private readonly kit: Kit,
    files: FileSystem,
    private readonly io: Pick<Command, 'directory' | 'stdin' | 'write'>,
  ) {
    this.fs = files.copy({ platform: 'linux', limits: { maxBytes: 2 ** 30, maxInodes: 2 ** 22 } });
    const sysroot = this.fs.root.makeOpenPath(SYSROOT);
    for (const { name, data = new Uint8Array() } of parseTar(kit.data)) {
      sysroot.makePath(name.slice(0, name.lastIndexOf('/')));
      const added = declarations[name.replace(HEADERS, '')];
      sysroot.writeFile(name, added ? `${textOf(data)}\n${added}\n` : data);
    }
    this.fs.root.makePath(SCRATCH);
  }

  /** The driver cannot start processes under WASI, so it is asked for its steps, and we run each. */
  async run(args: readonly string[]): Promise<Ending> {
    const driver = ['clang', `-working-directory=${this.io.directory}`, ...defaults, ...args];
    const plan = await this.#execute([...driver, '-###']);
    const lines = textOf(plan.stderr).split('\n');
    const steps = lines.filter((line) => line.startsWith(' "')).map(wordsOf);
    // Either something is wrong, or the driver has all of the answer, as for `--version`.
    if (plan.exitCode !== 0 || steps.length === 0) return this.#execute(driver, true);

    for (const line of lines) if (line.startsWith('clang: ')) this.io.write('stderr', `${line}\n`);
    for (const [tool, ...rest] of steps) {
      // A step of clang's own begins with the path of its binary, which is empty, and then its name.
      const step =
        tool === '' ? rest : [tool, ...rest.map((word, at) => this.#located(word, rest[at - 1]))];
      if (step.includes('-lc')) step.push(...(await this.#posixOptions()));
      const ending = await this.#execute(step, true);
      if (ending.exitCode !== 0) return ending;
      const output = this.#located(step[step.indexOf('-o') + 1]);
      if (step.includes('-o') && output !== '-' && !output.startsWith(SYSROOT)) {
        this.outputs.push(output);
      }
    }
    return { exitCode: 0, trap: null };
  }

  async #posixOptions(): Promise<string[]> {
    const { root } = this.fs;
    const { module } = this.kit;
    if (!posixObjects.has(module)) {
      root.writeFile(`${SYSROOT}/posix.c`, source);
      await this.run(['-c', '-g0', '-o', POSIX_OBJECT, `${SYSROOT}/posix.c`]);
      posixObjects.set(module, root.readFile(POSIX_OBJECT));
    }
    root.writeFile(POSIX_OBJECT, posixObjects.get(module)!);
    return [POSIX_OBJECT, ...wrapped.map((name) => `--wrap=${name}`)];
  }

  /** The linker has no option for its working directory, so it gets whole paths. */
  #located(word: string, previous = ''): string {
    const [, option, path] = /^(-L)?(.*)$/s.exec(word)!;
    const isPath = !/^[-/]/.test(path) && !['-m', '-z'].includes(previous);
    return isPath ? `${option ?? ''}${this.io.directory.replace(/\/$/, '')}/${path}` : word;
  }

  async #execute(args: string[], isHeard = false): ReturnType<typeof runWasi> {
    const { stdin, write } = this.io;
    const run = await runWasi(this.kit.module, {
      fs: this.fs,
      args: ['llvm', ...args],
      env: { TMPDIR: SCRATCH },
      preopens: { '/': '/' },
      stdin,
      trace: false,
      limits: { milliseconds: Infinity },
      ...(isHeard && { onStdout: (bytes) => write('stdout', bytes) }),
    });
    if (isHeard && run.stderr.length > 0) {
      write(
        'stderr',
        explainMissing(textOf(run.stderr), (name) => lacks(this.kit, name)),
      );
    }
    return run;
  }
}

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** Whether a header has a function, if only for other systems, and no library's index does. */
export function lacks({ data }: Kit, name: string): boolean {
  const sysroot = textOf(data);
  return new RegExp(`[ *]${name} ?\\(`).test(sysroot) && !sysroot.includes(`\0${name}\0`);
}

/** The driver prints each word in double quotes, with a backslash before `"`, `\` and `$`. */
function wordsOf(line: string): string[] {
  const quoted = [...line.matchAll(/"((?:[^"\\]|\\.)*)"/g)];
  return quoted.map(([, word]) => word.replaceAll(/\\(.)/g, '$1'));
}
