type Body<Argument> = (argument: Argument) => unknown;

/** Every result is stored here, so the optimiser can't drop the work that made it. */
interface Sink {
  value: unknown;
  /** Numbers go here, where they need not be boxed. Boxing would cost more than a cheap case. */
  number: number;
}

export const emptySink: Sink = { value: null, number: 0.5 };

// These two are copied from their source text, so they must refer to nothing outside themselves.

/** Stops at the first promise, and returns how many calls were left then, or else -1. */
function repeat<Argument>(
  body: Body<Argument>,
  argument: Argument,
  sink: Sink,
  count: number,
): number {
  while (count-- > 0) {
    const value = body(argument);
    if (typeof value === 'number') sink.number = value;
    else sink.value = value;
    if (typeof value === 'object' && value !== null) {
      if (typeof (value as PromiseLike<unknown>).then === 'function') return count;
    }
  }
  return -1;
}

async function repeatAwaiting<Argument>(
  body: Body<Argument>,
  argument: Argument,
  sink: Sink,
  count: number,
): Promise<void> {
  sink.value = await sink.value;
  while (count-- > 0) sink.value = await body(argument);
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
    loops[0](() => {}, undefined, { ...emptySink }, 0);
    return loops;
  } catch {
    // Compiling is forbidden, or a coverage tool rewrote the source. The empty case has then been
    // through the shared loops before any other, so that none is inlined.
    return [repeat, repeatAwaiting];
  }
}

/** In the sink, it shows that the latest result is the number. */
const taken = Symbol('taken');

/** Calls one function over and over. */
export class Loop<Argument> {
  /** Whether the function has ever returned a promise. */
  isAsync = false;
  readonly #loops = copyLoops();
  readonly #sink: Sink = { ...emptySink, value: taken };
  readonly #body: Body<Argument>;
  readonly #argument: Argument;

  constructor(body: Body<Argument>, argument: Argument) {
    this.#body = body;
    this.#argument = argument;
  }

  /** What the last call gave, once it had settled. Each result can be taken once. */
  takeResult(): unknown {
    const { value, number } = this.#sink;
    this.#sink.value = taken;
    return value === taken ? number : value;
  }

  /** Returns a promise only if the function did, so that synchronous code never waits. */
  run(count: number): Promise<void> | undefined {
    const left = this.#loops[0](this.#body, this.#argument, this.#sink, count);
    if (left < 0) return undefined;
    this.isAsync = true;
    return this.#loops[1](this.#body, this.#argument, this.#sink, left);
  }
}
