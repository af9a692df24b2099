// Draws `node:crypto`'s random values from the run's seed, so that temporary names repeat.

import crypto from 'node:crypto';
import type { Loose } from '../../fs/options.ts';
import { bytesOf } from '../../fs/runtime/buffers.ts';
import { seededChoices } from '../../process/job-queue.ts';
import { perRun, routeAll, type Handler } from '../context.ts';
import type { Run } from '../run.ts';

/** The process number keeps two copies of one program from choosing the same name. */
const choicesOf = perRun((run) => seededChoices(run.host.seed + (run.pid << 16)));

function fill(run: Run, target: Loose, offset = 0, count = Infinity): unknown {
  const chooseBelow = choicesOf(run);
  const bytes = ArrayBuffer.isView(target) ? bytesOf(target) : new Uint8Array(target);
  const unit = target.BYTES_PER_ELEMENT ?? 1;
  const end = Math.min(bytes.length, (offset + count) * unit);
  for (let index = offset * unit; index < end; index++) bytes[index] = chooseBelow(256);
  return target;
}

/** For a function that returns its result, or passes it to a callback if it is given one. */
function inEitherForm(handler: Handler): Handler {
  return (run, args, original, self) => {
    if (typeof args.at(-1) !== 'function') return handler(run, args, original, self);
    const plain = args.slice(0, -1);
    const result = handler(run, plain, () => original(plain), self);
    run.timers.globals.setImmediate(() => args.at(-1)(null, result));
    return undefined;
  };
}

// Node's own function goes first where it can, to check the arguments.
const randomBytes = inEitherForm((run, _args, original) => fill(run, original()));
const randomFill = inEitherForm((run, [target, offset, count]) => fill(run, target, offset, count));
const randomInt = inEitherForm((run, args, original) => {
  original();
  const [min, max] = args[1] === undefined ? [0, args[0]] : args;
  return min + choicesOf(run)(max - min);
});
const randomUUID: Handler = (run) =>
  'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (letter) =>
    (letter === 'x' ? choicesOf(run)(16) : 8 + choicesOf(run)(4)).toString(16),
  );

export function routeRandomness(): void {
  routeAll(crypto, {
    randomBytes,
    pseudoRandomBytes: randomBytes,
    randomInt,
    randomUUID,
    randomFill,
    randomFillSync: randomFill,
  });
  routeAll(Object.getPrototypeOf(crypto.webcrypto), {
    randomUUID,
    getRandomValues: (run, _args, original) => fill(run, original()),
  });
}
