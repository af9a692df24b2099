import { findEncoding, TextView, utf8, wtf8 } from '../../../text/index.ts';
import type { TaskContext } from '../../task.ts';
import { showLimits, type ShownText } from './contract.ts';

/** Makes the global `show`, which puts a text's ribbon in the output. */
export function createShow({ emit, write }: TaskContext<ShownText>): (text: unknown) => void {
  let count = 0;
  return (text) => {
    if (++count === showLimits.count + 1) {
      write(
        'stderr',
        `\x1b[33mOne run can show ${showLimits.count} texts. The rest are left out.\x1b[0m\n`,
      );
    }
    if (count > showLimits.count) return;
    const view = toView(text);
    const end = view.floorCodePointBoundary(Math.min(view.byteLength, showLimits.bytes));
    const bytes = view.bytes.slice(0, end);
    emit({ type: 'show', bytes, encoding: view.encoding.name, fullLength: view.byteLength });
  };
}

function toView(text: unknown): TextView {
  if (typeof text === 'string') return (text.isWellFormed() ? utf8 : wtf8).from(text);
  if (text instanceof Uint8Array) return utf8.lossy(text);
  if (text instanceof ArrayBuffer) return utf8.lossy(new Uint8Array(text));
  if (!(text instanceof TextView)) {
    const kind = text === null ? 'null' : typeof text;
    throw new TypeError(`show() takes a string, a Uint8Array or a text view, not ${kind}.`);
  }
  // A snippet's own encoding is code, which stays in the sandbox.
  return findEncoding(text.encoding.name) ? text : toView(text.toString());
}
