import { BuildFailure, type Toolchain } from '../types.ts';
import { Clang, SCRATCH } from './clang.ts';
import { SNIPPET, SYSROOT } from './paths.ts';

/** The linker does not miss `main`. It puts a function of this name there, which traps. */
const STAND_IN_FOR_MAIN = 'undefined_weak:main';

export default {
  async build(kit, code, files) {
    let messages = '';
    const decoder = new TextDecoder();
    const clang = new Clang(kit, files, {
      directory: '/',
      stdin: new Uint8Array(),
      write(_, data) {
        messages += typeof data === 'string' ? data : decoder.decode(data, { stream: true });
      },
    });
    const { root } = clang.fs;
    root.deleteTree(SNIPPET);
    root.writeFile(SNIPPET, code);

    const inputs = new Set<string>();
    clang.fs.trace(({ call, args: [, path] }) => {
      const isLookup = call === 'openat' || call === 'fstatat';
      if (isLookup && path instanceof Uint8Array) inputs.add(`/${new TextDecoder().decode(path)}`);
    });
    const output = `${SCRATCH}/a.out`;
    const { exitCode, trap } = await clang.run([
      '-Wall',
      '-fcolor-diagnostics',
      '-o',
      output,
      SNIPPET,
    ]);
    if (trap) messages += `The compiler itself crashed: ${trap}.\n`;
    let program = exitCode === 0 ? root.readFile(output) : null;
    if (program && new TextDecoder().decode(program).includes(STAND_IN_FOR_MAIN)) {
      [program, messages] = [null, `${messages}${SNIPPET}:1:1: error: there is no main function\n`];
    }
    return {
      inputs: [...inputs].filter((path) => !path.startsWith(SYSROOT) && path !== `/${SNIPPET}`),
      program,
      messages,
    };
  },

  async prepare(_code, supply) {
    const { program, messages } = await supply.build();
    if (!program) throw new BuildFailure(messages);
    return { program, messages, optionsFor: (args, env) => ({ args: ['a.out', ...args], env }) };
  },

  async runCommand(kit, command) {
    const clang = new Clang(kit, command.fs, command);
    const { exitCode, trap } = await clang.run(command.args);
    for (const path of clang.outputs) {
      const bytes = clang.fs.root.readFile(path);
      command.fs.root.writeFile(path, bytes, { mode: clang.fs.root.statFile(path).mode & 0o777 });
    }
    return { exitCode, trap };
  },
} satisfies Toolchain;
