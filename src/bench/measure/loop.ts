type WithInput = { input?: unknown };
type Body = (argument: WithInput) => unknown;

/** Inputs come from here. Results go here, so the optimiser can't drop the work that made them. */
interface Sink {
  value: unknown;
  /** Numbers go here, where they need not be boxed. Boxing would cost more than a cheap case. */
  number: number;
  inputs: readonly unknown[] | null;
  next: number;
}

export const emptySink: Sink = { value: null, number: 0.5, inputs: null, next: 0 };

// These two are copied from their source text, so they must refer to nothing outside themselves.

/** Stops at the first promise, and returns how many calls were left then, or else -1. */
function repeat(body: Body, argument: WithInput, sink: Sink, count: number): number {
  const { inputs } = sink;
  let { next } = sink;
  while (count-- > 0) {
    if (inputs !== null) {
      argument.input = inputs[next];
      sink.next = next = next + 1 === inputs.length ? 0 : next + 1;
    }
    const value = body(argument);
    if (typeof value === 'number') sink.number = value;
    else sink.value = value;
    // An engine joins the pieces of a string only when it is first read.
    if (typeof value === 'string' && value !== '')
      sink.number = value.charCodeAt(value.length >> 1);
    if (typeof value === 'object' && value !== null) {
      if (typeof (value as PromiseLike<unknown>).then === 'function') return count;
    }
  }
  return -1;
}

async function repeatAwaiting(
  body: Body,
  argument: WithInput,
  sink: Sink,
  count: number,
): Promise<void> {
  const { inputs } = sink;
  for (let pending = sink.value; ; pending = body(argument)) {
    const value = (sink.value = await pending);
    if (typeof value === 'string' && value !== '')
      sink.number = value.charCodeAt(value.length >> 1);
    if (count-- <= 0) return;
    if (inputs !== null) {
      argument.input = inputs[sink.next];
      if (++sink.next === inputs.length) sink.next = 0;
    }
  }
}

type Loops = [typeof repeat, typeof repeatAwaiting];

/** The source of an expression that gives a fresh pair of loops. */
export const loopsSource = `[${repeat}, ${repeatAwaiting}]`;

let copies = 0;

/**
 * An engine inlines the first function that a call site sees and gives up once it has seen more,
 * which would favour the first case. So each case gets loops compiled for it alone.
 */
function copyLoops(): Loops {
  try {
    // The number defeats the engine's cache, which shares feedback between equal source texts.
    const loops = new Function(`return ${loopsSource} // ${copies++}`)() as Loops;
    loops[0](() => {}, {}, { ...emptySink }, 0);
    return loops;
  } catch {
    // Compiling is forbidden, or a coverage tool rewrote the source. The empty case has then been
    // through the shared loops before any other, so that none is inlined.
    return [repeat, repeatAwaiting];
  }
}

/** In the sink, it shows that the latest result is the number. */
const blank = Symbol('blank');

/** Calls one function over and over. */
export class Loop<Argument extends WithInput> {
  /** Whether the function has ever returned a promise. */
  isAsync = false;
  readonly #loops = copyLoops();
  readonly #sink: Sink = { ...emptySink };
  readonly #body: Body;
  readonly #argument: Argument;

  constructor(body: (argument: Argument) => unknown, argument: Argument) {
    this.#body = body as Body;
    this.#argument = argument;
  }

  /** The coming calls take their `input` from this list in turn, beginning at `start`. */
  feed(inputs: readonly unknown[], start = 0): void {
    Object.assign(this.#sink, { inputs, next: start });
  }

  get nextInput(): unknown {
    const { inputs, next } = this.#sink;
    return inputs ? inputs[next] : this.#argument.input;
  }

  /** What a run of one call gave, once it had settled. */
  get result(): unknown {
    const { value, number } = this.#sink;
    return value === blank ? number : value;
  }

  /** Returns a promise only if the function did, so that synchronous code never waits. */
  run(count: number): Promise<void> | undefined {
    this.#sink.value = blank;
    const left = this.#loops[0](this.#body, this.#argument, this.#sink, count);
    if (left < 0) return undefined;
    this.isAsync = true;
    return this.#loops[1](this.#body, this.#argument, this.#sink, left);
  }
}
