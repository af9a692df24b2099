import type { Frame, Position } from './position.ts';

/** A fault found in a snippet before it runs. */
export class SnippetError extends Error {
  readonly frame: Frame;

  constructor(name: string, message: string, position: Position) {
    super(message);
    this.name = name;
    this.frame = { functionName: '', ...position };
  }
}
