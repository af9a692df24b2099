import { describe, expect, test } from 'vitest';
import { compileWasi, runWasi } from '../index.ts';
import { command, imports, wat } from '../testing/assemble.ts';
import { Reader, UnknownConstruct } from './binary.ts';
import { readInstruction } from './instructions.ts';

const exit = imports('proc_exit', 'i32', '');
const forever = '(loop (br 0))';

describe('a program that never ends is cut off', () => {
  test.each([
    ['a bare loop', command(forever)],
    ['a loop in a module with no memory', wat(`(func (export "_start") ${forever})`)],
    ['tail calls', command('(call $f)', '(func $f (return_call $f))')],
    ['a start section', command('', `(func $f ${forever}) (start $f)`)],
    ['a loop that catches everything', command(`(loop (try (do ${forever}) (catch_all)) (br 0))`)],
    ['one that catches and returns', command(`(try (do ${forever}) (catch_all))`)],
  ])('%s', async (_, program) => {
    expect(await runWasi(program, { limits: { steps: 50_001 } })).toMatchObject({
      exitCode: null,
      cutOff: 'steps',
      trap: 'cut off at the limit of 50,001 steps',
      used: { steps: 50_001 },
    });
  });

  test('by the clock, with no calls, after compileWasi too', async () => {
    const module = await compileWasi(command(forever));
    const { cutOff } = await runWasi(module, { limits: { milliseconds: 20 } });
    expect(cutOff).toBe('milliseconds');
  });

  test('at its calls, if it came compiled and so has no meter', async () => {
    const bytes = command('(loop (drop (call $sched_yield)) (br 0))', imports('sched_yield', ''));
    const result = await runWasi(new WebAssembly.Module(bytes), { limits: { calls: 100 } });
    expect(result).toMatchObject({ cutOff: 'calls', used: { calls: 100, steps: 0 } });
  });
});

test('a step is a function entry, a turn of a loop, or 256 bytes of a bulk operation', async () => {
  const program = command(`(local $i i32)
    (loop (br_if 0 (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 30000))))
    (memory.fill (i32.const 0) (i32.const 1) (i32.const 2560))
    (memory.copy (i32.const 0) (i32.const 1) (i32.const 512))`);
  expect((await runWasi(program)).used.steps).toBe(1 + 30_000 + 10 + 2);
});

test('memory grows to 1 GiB and no further', async () => {
  const grow = (pages) => command(`(call $proc_exit (memory.grow (i32.const ${pages})))`, exit);
  expect((await runWasi(grow(16_383))).exitCode).toBe(1);
  expect((await runWasi(grow(16_384))).exitCode).toBe(255);
});

test('globals, tables and a start section keep their meaning', async () => {
  const program = command(
    '(call $proc_exit (call_indirect (result i32) (i32.const 1)))',
    `${exit} (global $g (mut i32) (i32.const 40)) (table 2 funcref) (elem (i32.const 1) $get)
     (tag (export "tag")) (global (export "wide") v128 (v128.const i64x2 0 0))
     (func $get (result i32) (global.get $g))
     (func $init (global.set $g (i32.add (global.get $g) (i32.const 2)))) (start $init)`,
  );
  expect((await runWasi(program)).exitCode).toBe(42);
});

// Each has immediates with the byte 03, which a reader that lost its place would take for a loop.
test.each([
  'i32.const 3',
  'i64.const 0x0303030303030303',
  'f32.const 0x1.060606p-121',
  'f64.const 0x1.3030303030303p-975',
  'v128.const i8x16 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3',
  'i8x16.shuffle 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3',
  'i64.load offset=3',
  'i64.store32 offset=387',
  'v128.load64_splat offset=3',
  'v128.store offset=3',
  'v128.load8_lane offset=3 3',
  'v128.store64_lane offset=3 1',
  'v128.load64_zero offset=3',
  'i8x16.extract_lane_s 3',
  'f64x2.replace_lane 1',
  'i8x16.swizzle',
  'f64x2.convert_low_i32x4_u',
  'i32.trunc_sat_f64_s',
  'i64.extend32_s',
  'i64.atomic.load offset=3',
  'atomic.fence',
  'br_table 3 3 3',
  'select (result v128)',
  'call_indirect 3 (type 0)',
  'return_call 3',
  'memory.init 3',
  'data.drop 3',
  'table.copy 3 3',
  'table.grow 3',
  'ref.func 3',
  'ref.null extern',
  'throw 3',
  'local.tee 3',
])('the reader steps over exactly %s', (instruction) => {
  const marker = [0x41, 0xd5, 0xaa, 0x01];
  const mark = 'i32.const 21845';
  const bytes = Buffer.from(wat(`(memory 1) (data "") (func ${mark} ${instruction} ${mark})`));
  const start = bytes.indexOf(Uint8Array.from(marker)) + marker.length;
  const code = new Reader(bytes.subarray(start, bytes.lastIndexOf(Uint8Array.from(marker))));
  expect(readInstruction(code)).toBe('other');
  expect(code.position).toBe(code.bytes.length);
});

test('the reader refuses what it does not know, rather than guess', () => {
  expect(() => readInstruction(new Reader(Uint8Array.of(0xfb, 0)))).toThrow(UnknownConstruct);
});

test.each([32, 64])(
  'memory.atomic.wait%i keeps its meaning, and cannot outlast the time limit',
  async (bits) => {
    const run = async (expected, nanoseconds) => {
      const wait = `(memory.atomic.wait${bits} (i32.const 0) (i${bits}.const ${expected}) (i64.const ${nanoseconds}))`;
      const program = wat(`${imports('proc_exit', 'i32', '')} (memory (export "memory") 1 1 shared)
      (func (export "_start") (call $proc_exit ${wait}))`);
      const { exitCode, cutOff } = await runWasi(program, { limits: { milliseconds: 60_000 } });
      return exitCode ?? cutOff;
    };
    const [notEqual, timedOut] = [1, 2];
    expect([
      await run(1, -1),
      await run(0, 1000),
      await run(0, -1),
      await run(0, 10n ** 12n),
    ]).toEqual([notEqual, timedOut, 'milliseconds', 'milliseconds']);
  },
);
