import { expect, test } from 'vitest';
import { compileWasi, listGuest, runWasi, WasiModuleError } from '../index.ts';
import { command, imports, wat } from '../testing/assemble.ts';

const encode = (text) => new TextEncoder().encode(text);
const importing = (module, name) => command('', `(import "${module}" "${name}" (func))`);

test.each([
  ['an empty file', new Uint8Array(), 'not-webassembly', /not WebAssembly.*empty/],
  ['text', encode('hello'), 'not-webassembly', /not WebAssembly.*00 61 73 6D/],
  ['a native program', encode('\x7fELF\x02'), 'not-webassembly', /native Linux/],
  ['WebAssembly text', encode('(module)'), 'not-webassembly', /wat2wasm/],
  ['a component', encode('\0asm\x0d\0\x01\0'), 'component', /component/],
  ['half a module', listGuest.bytes().subarray(0, 500), 'invalid', /does not compile/],
  ['a foreign import', importing('env', 'draw'), 'missing-imports', /missing imports.*env\.draw/],
  ['preview 0', importing('wasi_unstable', 'fd_write'), 'missing-imports', /preview 0/],
  ['Go for browsers', importing('gojs', 'runtime.x'), 'missing-imports', /GOOS=wasip1/],
  [
    'an extension',
    importing('wasi_snapshot_preview1', 'sock_open'),
    'missing-imports',
    /sock_open/,
  ],
  ['an inherited name', importing('wasi_snapshot_preview1', 'toString'), 'missing-imports', /toS/],
  ['imported memory', wat('(import "env" "memory" (memory 1))'), 'missing-imports', /env\.memory/],
  ['a library', wat('(func (export "add"))'), 'no-start', /no _start.*library/],
  ['a reactor', wat('(func (export "_initialize"))'), 'no-start', /reactor.*-mexec-model/],
  [
    'a reactor with imports of its own',
    wat('(import "host" "f" (func)) (func (export "_initialize"))'),
    'missing-imports',
    /host\.f.*reactor/,
  ],
  ['a _start that is no function', wat('(memory (export "_start") 1)'), 'no-start', /_start/],
  [
    'hidden memory',
    wat(`${imports('random_get', 'i32 i32')} (memory 1) (func (export "_start"))`),
    'no-memory',
    /memory/,
  ],
])('%s gets a message that says so', async (_, bytes, problem, message) => {
  const error = await runWasi(bytes).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(WasiModuleError);
  expect(error).toMatchObject({ problem, message: expect.stringMatching(message) });
});

test('a compiled module is checked too', async () => {
  const module = new WebAssembly.Module(importing('env', 'draw'));
  await expect(compileWasi(module)).rejects.toMatchObject({ problem: 'missing-imports' });
});

test('a file name is not a program', async () => {
  await expect(runWasi('main.wasm')).rejects.toThrow(/bytes of a .wasm file.*not string/);
});

test('a program may be any view of bytes, a buffer or a module', async () => {
  const bytes = command('(call $proc_exit (i32.const 5))', imports('proc_exit', 'i32', ''));
  const padded = Uint8Array.of(9, ...bytes, 9);
  const view = new DataView(padded.buffer, 1, bytes.length);
  const compiled = [new WebAssembly.Module(bytes), structuredClone(await compileWasi(bytes))];
  for (const program of [view, bytes.slice().buffer, Buffer.from(bytes), ...compiled]) {
    expect((await runWasi(program)).exitCode).toBe(5);
  }
});
