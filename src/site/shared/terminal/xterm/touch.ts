import type { Terminal } from '@xterm/xterm';

/** xterm has no scrolling by finger. At either end of its lines, the page scrolls instead. */
export function scrollByTouch(terminal: Terminal, area: HTMLElement, signal: AbortSignal): void {
  let lastY = 0;
  let followed: AbortController | undefined;

  function move(event: Event): void {
    const distance = lastY - (event as TouchEvent).touches[0].clientY;
    const { viewportY, baseY } = terminal.buffer.active;
    if (!event.cancelable || (distance < 0 ? viewportY === 0 : viewportY === baseY)) return;
    event.preventDefault();
    const rowHeight = area.clientHeight / terminal.rows;
    const rows = Math.trunc(distance / rowHeight);
    terminal.scrollLines(rows);
    lastY -= rows * rowHeight;
  }

  function start({ touches, target }: TouchEvent): void {
    followed?.abort();
    if (touches.length > 1) return;
    lastY = touches[0].clientY;
    followed = new AbortController();
    // On the target itself: scrolling takes it out of the page, and its events then stop bubbling.
    target?.addEventListener('touchmove', move, { passive: false, signal: followed.signal });
  }

  area.addEventListener('touchstart', start, { passive: true, signal });
}
