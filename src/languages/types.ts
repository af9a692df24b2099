// What a language's folder holds. Each of its four files default-exports one of these.
import type { ParseOptions } from 'sugar-high/core';
import type { FileSystem } from '../fs/index.ts';
import type { RepeatOptions, RunResult } from '../race/index.ts';
import type { WasiProgram } from '../wasi/index.ts';

export type Ending = Pick<RunResult, 'exitCode' | 'trap'>;

/** `language.ts`: the little that an editor needs. Every page with an editor carries it. */
export interface Language {
  /** The folder's name, which is also the `lang` of a link and Monaco's name for the language. */
  readonly id: string;
  readonly title: string;
  /** Those of its files, without the dot. A snippet has the first. */
  readonly extensions: readonly string[];
  /** Its command in the terminal. */
  readonly command: Readonly<Record<'name' | 'usage' | 'summary', string> & { aliases: string[] }>;
  /** For the plain editor. */
  loadSyntax(): Promise<ParseOptions>;
  /** Registers the language with Monaco. */
  loadGrammar(): Promise<unknown>;
}

/** `about.ts`: what the page needs once the language is chosen. */
export interface About {
  /** The compiler or interpreter, with its version. */
  readonly engine: string;
  /** The npm package that the kit is made from. */
  readonly source: { readonly name: string; readonly version: string };
  /** Goes up whenever `pack.ts` makes something else of that package, so that a kept kit is replaced. */
  readonly revision: number;
  /** The download, rounded. It can be stated before any request has been made. */
  readonly megabytes: number;
  /** Where WASI differs from the native platform, a sentence or two for each. */
  readonly differences: readonly string[];
  /** The places in the visitor's code that a run's error output blames, the likeliest cause first. */
  problemsIn(stderr: string): Problem[];
}

/** `pack.ts`: makes the kit from the files of the package. */
export type Packer = (read: (path: string) => Promise<Uint8Array>) => Promise<Kit<Uint8Array>>;

/** `toolchain.ts`: runs the language, in the sandbox or the command. */
export interface Toolchain {
  /** For a language that is compiled. The page keeps the result for as long as it holds good. */
  build?(kit: Kit, code: string, files: FileSystem): Promise<Build>;
  /**
   * Makes a program of a snippet. Throws `BuildFailure` if it does not compile. If the snippet runs
   * modules from text, `modules` has their sources by name, so that an interpreter can get ready for them.
   */
  prepare(
    code: string,
    supply: { kit(): Promise<Kit>; build(): Promise<Build> },
    modules?: Readonly<Record<string, string>>,
  ): Promise<Executable>;
  /** Does what was typed in the terminal. */
  runCommand(kit: Kit, command: Command): Promise<Ending>;
}

/** What is downloaded for a language: a WASI command, and any data that it needs. */
export interface Kit<Module = WebAssembly.Module> {
  readonly module: Module;
  readonly data: Uint8Array;
}

export interface Build {
  /** Null if there were errors. */
  readonly program: Uint8Array | null;
  /** Errors and warnings, as the compiler printed them. */
  readonly messages: string;
  /** The paths among the visitor's files at which the compiler looked, whether or not it found any. */
  readonly inputs: string[];
}

/** A snippet, ready for `runWasi` or a sweep. */
export interface Executable {
  readonly program: WasiProgram;
  /** The compiler's warnings. */
  readonly messages?: string;
  /** What to start it with, given the visitor's own arguments and environment. */
  optionsFor(args: readonly string[], env: Readonly<Record<string, string>>): ProgramOptions;
  /** For an interpreter: how a sweep tells the script's calls from its own, and finds their lines. */
  readonly insight?: Pick<RepeatOptions, 'isStartingUp' | 'readStack'>;
}

export type ProgramOptions = Pick<RepeatOptions, 'args' | 'env'>;

/** A command line of the terminal. */
export interface Command {
  /** Without the command's own name. */
  readonly args: readonly string[];
  readonly fs: FileSystem;
  /** The absolute working directory. */
  readonly directory: string;
  readonly stdin: Uint8Array;
  write(stream: 'stdout' | 'stderr', data: string | Uint8Array): void;
  /** Runs a program on the terminal's streams, with all of `fs` at `/`. */
  run(program: WasiProgram, options: ProgramOptions): Promise<Ending>;
}

/** A fault at a place in the visitor's code. Lines and columns count from 1. */
export interface Problem {
  /** The path of one of the visitor's files. It is unset for the snippet. */
  file?: string;
  line: number;
  /** Unset if only the line is known. */
  column?: number;
  /** Whether the column counts bytes of UTF-8, and not UTF-16 units. */
  countsBytes?: boolean;
  message: string;
  isWarning?: boolean;
}

/** Its message is all that the compiler printed. */
export class BuildFailure extends Error {
  override name = 'BuildFailure';
}
