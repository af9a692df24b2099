// Arguments, output and exit.
import { result, toBytes, toText } from './bytes';
import { describe } from './errno';
import { writeAll } from './files';
import { args_get, args_sizes_get, proc_exit } from './wasi_snapshot_preview1';

function readArguments(): string[] {
  args_sizes_get(result, result + 4);
  const pointers = new Uint32Array(load<i32>(result));
  const bytes = new Uint8Array(load<i32>(result + 4));
  args_get(pointers.dataStart, bytes.dataStart);
  return toText(bytes.dataStart, bytes.length).split('\0').slice(1, -1);
}

const args = readArguments();

/** The value of `--name=value`. */
export function option(name: string, fallback: string): string {
  for (let i = 0; i < args.length; i++) {
    if (args[i].startsWith(`--${name}=`)) return args[i].slice(name.length + 3);
  }
  return fallback;
}

/** An argument that is not an option, counting from 0. */
export function operand(index: i32, usage: string): string {
  const operands = args.filter((arg: string) => !arg.startsWith('--'));
  if (index >= operands.length) fail(`usage: ${usage}`, 2);
  return operands[index];
}

export function print(line: string): void {
  writeAll(1, toBytes(`${line}\n`));
}

export function warn(line: string): void {
  writeAll(2, toBytes(`${line}\n`));
}

export function fail(message: string, exitCode: u32 = 1): void {
  warn(message);
  proc_exit(exitCode);
}

/** Passes on a call's result, or ends the program if it is a negated errno. */
export function check(returned: i32, what: string): i32 {
  if (returned < 0) fail(`${what}: ${describe(-returned)}`);
  return returned;
}
