import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { limits } from '../limits.ts';
import { Run } from './run.ts';

const task = { name: 'test', event: v.pipe(v.string(), v.maxLength(8)), result: v.number() };
const output = (text) => ({ type: 'output', stream: 'stdout', text });
const done = { type: 'done', result: 1 };

/** Plays a worker that sends `messages`, and gives what the page made of them. */
async function play(messages) {
  const seen = { text: '', events: [], partLoads: 0 };
  const run = new Run(
    task,
    { onOutput: (text) => (seen.text += text), onEvent: (event) => seen.events.push(event) },
    async () => String(++seen.partLoads),
  );
  const port = { postMessage() {}, close() {} };
  run.begin(port, undefined);
  for (const data of messages) port.onmessage({ data });
  run.stop();
  return { ...seen, outcome: await run.outcome };
}

test('output, events and the result arrive, and nothing after them', async () => {
  const seen = await play([output('a'), { type: 'event', event: 'e' }, done, output('late')]);
  expect(seen).toMatchObject({ text: 'a', events: ['e'], outcome: { status: 'done', result: 1 } });
});

test.each([
  ['length', (count) => [output('x'.repeat(count))], limits.outputLength],
  ['writes', (count) => Array(count).fill(output('x')), limits.outputWrites],
])('output is cut only past the limit on %s', async (_name, messages, limit) => {
  expect((await play(messages(limit))).text).toBe('x'.repeat(limit));
  const { text } = await play([...messages(limit + 1), output('more')]);
  expect(text.slice(limit - 1)).toMatch(/^x\n.*Output was cut here.*\n$/);
});

test('a run is ended only past the limit on messages', async () => {
  const upTo = (count) => [
    ...Array(count - 1).fill({ type: 'need', need: { kind: 'wasmer' } }),
    done,
  ];
  expect(await play(upTo(limits.messages))).toMatchObject({
    outcome: { status: 'done' },
    partLoads: 1,
  });
  expect((await play(upTo(limits.messages + 1))).outcome.error.message).toContain('500,000');
});

test.each([
  { type: 'event', event: 'much too long' },
  { type: 'done', result: '1' },
  { type: 'need', need: { kind: '../elsewhere' } },
  {
    type: 'failed',
    error: { name: 'E', message: '', frames: [{ functionName: '', line: 0, column: 1 }] },
  },
])('%j ends the run with an error', async (message) => {
  expect((await play([message])).outcome.error.message).toContain('malformed or too large');
});

test('any message is handled or ends the run, and never throws', async () => {
  const junk = fc.anything({
    withTypedArray: true,
    withMap: true,
    withBigInt: true,
    withNullPrototype: true,
  });
  const type = fc.constantFrom('output', 'event', 'need', 'done', 'failed');
  const message = fc.oneof(
    junk,
    fc.record({ type, stream: junk, text: junk, event: junk, result: junk, error: junk }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(message), async (messages) => {
      const { outcome, events } = await play(messages);
      expect(events.every((event) => v.is(task.event, event))).toBe(true);
      if (outcome.status === 'done') expect(outcome.result).toBeTypeOf('number');
      if (outcome.status === 'failed') expect(outcome.error.name).toBe('SandboxError');
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('however output is cut into writes, only text and colours come out, the same', async () => {
  const piece = fc.constantFrom(
    '\x1b',
    '[',
    ']',
    '31',
    ';',
    'm',
    'J',
    '\x07',
    '\x9b',
    '\x9d',
    'a',
    '\n',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 40 }), async (pieces) => {
      const { text } = await play(pieces.map(output));
      expect(text).toBe((await play([output(pieces.join(''))])).text);
      const withoutColours = text.replaceAll('\x1b', '§').replace(/§\[[\d;]*m/g, '');
      expect(withoutColours).not.toMatch(/§|(?!\n)\p{Cc}/u);
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test('a colour that is cut between writes still colours', async () => {
  expect((await play(['\x1b', '[3', '1mred'].map(output))).text).toBe('\x1b[31mred');
});
