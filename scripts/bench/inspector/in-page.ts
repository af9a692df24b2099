// These run in the page, so each must stand alone.

/** Drops a file of `line` repeated, and times its first screen and its totals, or its refusal. */
export async function timeDrop(file: { line: string; bytes: number }): Promise<[number, number]> {
  const line = new TextEncoder().encode(file.line);
  const content = new Uint8Array(Math.ceil(file.bytes / line.length) * line.length);
  for (let at = 0; at < content.length; at += line.length) content.set(line, at);
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([content], 'large.txt'));

  const start = performance.now();
  dispatchEvent(new DragEvent('drop', { dataTransfer }));
  const times: number[] = [];
  for (const [id, wanted] of [
    ['count-bytes', `^${content.length.toLocaleString('en')}$`],
    ['count-graphemes', '^[\\d,]+$'],
  ]) {
    while (
      !document.querySelector('[role=alert]') &&
      !new RegExp(wanted).test(document.querySelector(`[data-testid=${id}]`)?.textContent ?? '')
    ) {
      await new Promise(requestAnimationFrame);
    }
    // A task after the frame's callbacks runs once the frame is painted.
    await new Promise((resolve) => setTimeout(resolve));
    times.push(performance.now() - start);
  }
  return [times[0], times[1]];
}

/** The main thread's time for each frame of a scroll through the middle of the ribbon. */
export async function timeScroll(): Promise<number[]> {
  const ribbon = document.querySelector('[data-testid=ribbon]')!;
  ribbon.scrollTop = ribbon.scrollHeight / 2;
  let start = 0;
  addEventListener('scroll', () => (start = performance.now()), true);
  const times: number[] = [];
  for (let frame = 0; frame < 120; frame++) {
    ribbon.scrollTop += 60;
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    times.push(performance.now() - start);
  }
  return times;
}

/** Resolves to the main thread's time for the next key: handling it, and then drawing the result. */
export function armKeyTimer(): { time: Promise<number> } {
  const time = new Promise<number>((resolve) => {
    let start = 0;
    addEventListener('keydown', () => (start = performance.now()), { once: true });
    addEventListener(
      'input',
      async () => {
        const handling = performance.now() - start;
        await new Promise(requestAnimationFrame);
        const frameStart = performance.now();
        setTimeout(() => resolve(handling + performance.now() - frameStart));
      },
      { once: true },
    );
  });
  return { time };
}
