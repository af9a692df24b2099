// Makes a program of a Python file and the modules that it imports. They go in as text and not as
// files, so that the script finds in its tree only what the user put there.

import { readFileSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, relative, resolve } from 'node:path';
import { openLanguage } from '../languages.ts';
import type { Environment, Loaded } from './program.ts';
import { isFile, textOf } from './user-files.ts';

const IMPORT =
  /(?:^|[;:])[ \t]*(?:from[ \t]+([\w.\P{ASCII}]+)[ \t]+)?import\b(\s*\([^)]*|[^\n;]*)/gmu;
const IMPORT_BY_NAME = /\b(?:import_module|__import__)\(\s*["']([\w.]+)["']/g;
const SOURCE_FAULT =
  /^(Syntax|Indentation|Tab|ModuleNotFound|Import)Error\b|not available under WASI/;

/** It has `main`, the script's globals, and `sources`: each module's name in reports, path and bytes. */
const runner = `
import sys
from _frozen_importlib import ModuleSpec

def run(name, scope):
    shown, scope["__file__"], source = sources[name]
    exec(compile(bytes.fromhex(source), shown, "exec"), scope)

class Importer:
    def find_spec(name, path=None, target=None):
        if name in sources:
            file = sources[name][1]
            spec = ModuleSpec(name, Importer, origin=file)
            if file.endswith("__init__.py"):
                spec.submodule_search_locations = [file[:-12]]
                sys.path_importer_cache[file[:-12]] = None
            return spec

    def create_module(spec):
        return None

    def exec_module(module):
        run(module.__spec__.name, module.__dict__)

def report(kind, error, trace, report=sys.excepthook):
    import linecache
    for shown, _, source in sources.values():
        lines = bytes.fromhex(source).decode(errors="replace").splitlines(True)
        linecache.cache[shown] = (0, None, lines, shown)
    while trace and trace.tb_frame.f_code.co_filename in ("/snippet.py", "<stdlab>"):
        trace = trace.tb_next
    report(kind, error.with_traceback(trace), trace)

main["__loader__"], sys.excepthook = Importer, report
sys.meta_path.insert(-1, Importer)
sys.argv[0] = sources["__main__"][0]
sys.path[0] = sources["__main__"][1].rpartition("/")[0]
sys.path_importer_cache[sys.path[0]] = None
run("__main__", main)
`;

export async function loadPython(file: string, env: Environment): Promise<Loaded> {
  const { kit, toolchain, about } = await openLanguage('python');
  const script = realpathSync(file);
  const extra = env.PYTHONPATH?.split(delimiter).map((folder) => resolve(folder)) ?? [];
  const sources: Record<string, string[]> = Object.create(null);
  const texts: Record<string, string> = Object.create(null);
  for (const [name, path] of modulesOf(script, [dirname(script), ...extra])) {
    const bytes = isFile(path) ? readFileSync(path) : Buffer.of();
    sources[name] = [relative('', path), path, bytes.toString('hex')];
    texts[name] = bytes.toString();
  }
  // JSON of strings and lists is Python too.
  const [text, table] = [runner, sources].map((one) => JSON.stringify(one));
  const code = `exec(compile(${text}, "<stdlab>", "exec"), {"main": globals(), "sources": ${table}})`;
  const supply = { kit: async () => kit, build: () => Promise.reject() };
  const { program, optionsFor, insight } = await toolchain.prepare(code, supply, texts);
  return {
    program,
    optionsFor,
    insight: {
      ...insight,
      // The code above is the outermost frame, and has one line.
      readStack: (memory) =>
        insight!.readStack!(memory).filter(({ file, line }) => file !== 'snippet.py' || line !== 1),
    },
    faultIn(stderr) {
      const [problem] = about.problemsIn(stderr);
      if (!problem || !SOURCE_FAULT.test(problem.message)) return undefined;
      const isMissing = problem.message.includes('No module named');
      const hint = isMissing ? '. If it is pure Python, give --env PYTHONPATH=FOLDER.' : '';
      return `${problem.file ?? file}:${problem.line}: ${problem.message}${hint}`;
    },
  };
}

/** The file of each module that the script may come to import, even on a path that only an error takes. */
function modulesOf(script: string, roots: string[]): Map<string, string> {
  const modules = new Map([['__main__', script]]);
  function add(name: string): void {
    const parts = name.split('.');
    const file = roots
      .flatMap((root) => [join(root, ...parts, '__init__.py'), `${join(root, ...parts)}.py`])
      .find(isFile);
    if (modules.has(name)) return;
    if (parts.length > 1) add(parts.slice(0, -1).join('.'));
    if (!file) return;
    modules.set(name, file);
    // A folder with no __init__.py is a package all the same.
    let folder = dirname(file.replace(/.__init__\.py$/, ''));
    for (; parts.pop() && parts.length > 0; folder = dirname(folder))
      if (!modules.has(parts.join('.'))) modules.set(parts.join('.'), join(folder, '__init__.py'));
  }
  for (const [name, file] of modules) {
    if (!isFile(file)) continue;
    const home = name.split('.').slice(0, file.endsWith('__init__.py') ? undefined : -1);
    importsIn(textOf(file), home).forEach(add);
  }
  return modules;
}

/** Every name that may be a module's. One too many does no harm, so comments and strings count too. */
function importsIn(source: string, home: string[]): string[] {
  const names = [...source.matchAll(IMPORT_BY_NAME)].map(([, name]) => name);
  const lines = source.replace(/\\\r?\n/g, ' ').replace(/#.*/g, '');
  for (const [, from = '', list] of lines.matchAll(IMPORT)) {
    const dots = /^\.*/.exec(from)![0].length;
    const base = [...(dots ? home.slice(0, home.length + 1 - dots) : []), from.slice(dots)];
    for (const item of list.split(','))
      names.push([...base, /[\w.\P{ASCII}]+/u.exec(item)?.[0]].filter(Boolean).join('.'));
  }
  return names.filter((name) => /^[^.]+(\.[^.]+)*$/.test(name));
}
