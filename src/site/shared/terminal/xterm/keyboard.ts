import type { Terminal } from '@xterm/xterm';

/** Decides which keys are the terminal's, and which stay the browser's. */
export function shareKeys(terminal: Terminal, takesInput: boolean): void {
  const label = takesInput ? 'Terminal input. Escape and then Tab leaves it.' : 'Terminal output';
  terminal.textarea?.setAttribute('aria-label', label);
  terminal.attachCustomKeyEventHandler(takesInput ? keysOfShell(terminal) : keysOfOutput(terminal));
}

function keysOfShell(terminal: Terminal): (event: KeyboardEvent) => boolean {
  let followsEscape = false;
  return (event) => {
    if (event.type !== 'keydown') return true;
    const leaves = event.key === 'Tab' && (followsEscape || event.shiftKey);
    followsEscape = event.key === 'Escape';
    // AltGr reports Ctrl and Alt together, and types a character.
    const letter = event.ctrlKey && !event.altKey ? event.key.toLowerCase() : '';
    const usesClipboard = letter === 'v' || (letter === 'c' && terminal.hasSelection());
    // Only the first Ctrl+C copies, so that an old selection cannot keep it from stopping a run.
    if (usesClipboard) setTimeout(() => terminal.clearSelection());
    return !leaves && !usesClipboard && !/^F\d/.test(event.key);
  };
}

function keysOfOutput(terminal: Terminal): (event: KeyboardEvent) => boolean {
  return (event) => {
    const { rows, buffer } = terminal;
    const all = buffer.active.length;
    const moves = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -rows,
      PageDown: rows,
      Home: -all,
      End: all,
    };
    if (event.type === 'keydown' && event.key in moves) {
      event.preventDefault();
      terminal.scrollLines(moves[event.key as keyof typeof moves]);
    }
    return false;
  };
}
