/* eslint-disable no-control-regex -- matching control characters is this file's job */

/** A colour sequence, or any control character but tab, line feed and carriage return. */
const colourOrControl = /(\x1b\[[\d;:]{0,64}m)|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]/g;
const unfinishedColour = /\x1b(?:\[[\d;:]{0,64})?$/;

/** Keeps colours, and makes every other control character visible, so a terminal only prints. */
export function onlyTextAndColour(text: string): string {
  return text.replace(colourOrControl, (match, colour?: string) => colour ?? picture(match));
}

export function withoutColour(text: string): string {
  return text.replace(colourOrControl, (match, colour?: string) => (colour ? '' : match));
}

function picture(control: string): string {
  const code = control.charCodeAt(0);
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? '␡' : `\\x${code.toString(16)}`;
}

/** `onlyTextAndColour` for a stream, in which a colour sequence may be cut between two writes. */
export class OutputFilter {
  #held = '';

  push(chunk: string): string {
    const text = this.#held + chunk;
    this.#held = unfinishedColour.exec(text)?.[0] ?? '';
    return onlyTextAndColour(text.slice(0, text.length - this.#held.length));
  }

  flush(): string {
    const rest = onlyTextAndColour(this.#held);
    this.#held = '';
    return rest;
  }
}
