import type { Frame, Place } from './position.ts';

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
