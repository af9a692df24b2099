import * as v from 'valibot';
import { expect, test } from 'vitest';
import { listGuest } from '../../../../wasi/index.ts';
import { readProgram } from '../program/read-program.ts';
import { scenarios, stateOf } from './scenarios.ts';
import { raceStateSchema } from './state.ts';

test('a state can have 50 actions, and no more', () => {
  const state = stateOf(scenarios[0]);
  const accepts = (count) =>
    v.is(raceStateSchema, { ...state, actions: Array(count).fill(state.actions[0]) });
  expect([50, 51].map(accepts)).toEqual([true, false]);
});

/** A real program, padded with a nameless custom section whose length takes four bytes. */
function programOf(size) {
  const program = listGuest.bytes();
  const length = size - program.length - 5;
  const header = [0, 7, 14, 21].map((shift) => ((length >> shift) & 127) | (shift < 21 ? 128 : 0));
  return new File([program, Uint8Array.of(0, ...header), new Uint8Array(length)], 'large.wasm');
}

test('a program can be 32 MiB, and no larger', async () => {
  expect((await readProgram(programOf(2 ** 25))).length).toBe(2 ** 25);
  await expect(readProgram(programOf(2 ** 25 + 1))).rejects.toThrow('at most 32 MiB');
});
