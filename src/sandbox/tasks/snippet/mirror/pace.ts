const freeMessages = 500;
const MIN_WAIT_MILLISECONDS = 0.05;
const MAX_WAIT_MILLISECONDS = 50;
/** Waits are saved up to this, because the clock is coarse. */
const clockMilliseconds = 2;

/**
 * Slows a long burst of messages, whose queue would otherwise hold up the page's own work. A busy
 * worker can hear no reply and cannot sleep, so it goes by its own speed, and spins.
 */
export function paced<Message>(send: (message: Message) => void): (message: Message) => void {
  // Bound now, since a snippet may replace the clock.
  const now = performance.now.bind(performance);
  let count = 0;
  let owed = 0;
  return (message) => {
    const start = now();
    send(message);
    if (++count <= freeMessages) return;
    const end = now();
    // The page takes longer over a message than the worker does to send it.
    owed += MIN_WAIT_MILLISECONDS + (end - start);
    if (owed < clockMilliseconds) return;
    const resumeAt = end + Math.min(owed, MAX_WAIT_MILLISECONDS);
    while (now() < resumeAt);
    owed = 0;
  };
}
