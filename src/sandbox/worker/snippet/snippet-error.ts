import type { Frame } from '../../protocol.ts';
import type { Place } from './position.ts';

/** A fault found in the visitor's code before it runs. */
export class SnippetError extends Error {
  // Private, so that printing the error leaves it out.
  readonly #frame: Frame;

  constructor(name: string, message: string, place: Place) {
    super(message);
    this.name = name;
    this.#frame = { functionName: '', ...place };
  }

  get frame(): Frame {
    return this.#frame;
  }
}

/** A parser's complaint, in plainer words where the cause is syntax that the sandbox lacks. */
export function explainSyntaxError(message: string): string {
  return message === "Unexpected character '@'" ? 'Decorators cannot run here.' : message;
}
