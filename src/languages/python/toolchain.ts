import type { ProgramOptions, Toolchain } from '../types.ts';
import { launcher } from './launcher.ts';
import { HOME, SNIPPET } from './paths.ts';
import { isStartingUp, readStack } from './stack.ts';

/** What the launcher runs. */
interface Script {
  readonly kind: 'snippet' | 'file' | 'module' | 'string' | 'stdin';
  /** Its `sys.argv[0]`. */
  readonly name: string;
  readonly source?: string;
  /** The sources of modules that it runs from text, by name. */
  readonly modules?: Readonly<Record<string, string>>;
  readonly args: readonly string[];
  /** The interpreter's own options. */
  readonly flags?: readonly string[];
}

/** Comments, a docstring and imports. Any other statement might change what an import does. */
const preamble =
  /\s+|#.*|[ru]?("""|''')[^]*?\1|import +([\w., ]+)|from +([\w.]+) +import *(?:\([^)]*\)|[^;\n]*)|;/gy;

function firstImportsOf(source: string): string[] {
  return [...source.matchAll(preamble)].flatMap(
    ([, , list = '', from]) => from ?? list.split(',').flatMap((item) => /[\w.]+/.exec(item) ?? []),
  );
}

function optionsOf(script: Script, directory: string, env = {}): ProgramOptions {
  const { kind, name, source = '', args, flags = [], modules = {} } = script;
  const imports =
    kind === 'snippet' ? [source, ...Object.values(modules)].flatMap(firstImportsOf) : [];
  const words = [directory, kind, name, source, imports.join(' '), Object.keys(modules).join(' ')];
  return {
    // -B, since a cache of compiled modules would be a change to the visitor's files.
    args: ['python', '-B', ...flags, '-c', launcher, ...words, ...args],
    // Or Python would look for its library among those files.
    env: { HOME: '/', ...env, PYTHONHOME: HOME },
  };
}

/** Tells the interpreter's options from the script and its arguments, as `python` does. */
function scriptOf(words: readonly string[]): Script | undefined {
  const flags: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (word === '-') return { kind: 'stdin', name: '-', args: words.slice(at + 1), flags };
    if (!word.startsWith('-'))
      return { kind: 'file', name: word, args: words.slice(at + 1), flags };
    const [, letters, option, attached] = /^(-[^-cmWX]*)([cmWX])(.*)$/s.exec(word) ?? [];
    if (option === undefined) {
      flags.push(word);
      continue;
    }
    if (letters !== '-') flags.push(letters);
    const value = attached || words[++at];
    if (value === undefined) return undefined;
    const args = words.slice(at + 1);
    if (option === 'c') return { kind: 'string', name: '-c', source: value, args, flags };
    if (option === 'm') return { kind: 'module', name: value, args, flags };
    flags.push(`-${option}`, value);
  }
  return { kind: 'stdin', name: '', args: [], flags };
}

export default {
  async prepare(code, supply, modules) {
    if (code.includes('\0')) throw new SyntaxError('Python source cannot hold a NUL character.');
    const source = code.replace(/^\ufeff/, '');
    return {
      program: (await supply.kit()).module,
      optionsFor: (args, env) =>
        optionsOf({ kind: 'snippet', name: SNIPPET, source, modules, args }, '/', env),
      insight: { isStartingUp, readStack },
    };
  },

  async runCommand({ module }, { args, directory, stdin, write, run }) {
    if (args.length === 0 && stdin.length === 0) {
      write('stderr', 'python: there is no prompt here. Give it a file, -c CODE or a pipe.\n');
      return { exitCode: 2, trap: null };
    }
    const script = scriptOf(args);
    // Python itself says what is wrong with the options.
    return run(module, script ? optionsOf(script, directory) : { args: ['python', ...args] });
  },
} satisfies Toolchain;
