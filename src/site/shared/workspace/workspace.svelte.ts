import { flushSync } from 'svelte';
import type { FileSystem } from '../../../fs/index.ts';
import { changesFiles } from '../../../sandbox/index.ts';
import { openWork } from '../lab/open-work.ts';

/** After an update, the page gets this many times as long for other work. */
const restFactor = 5;
const MIN_REST_MILLISECONDS = 30;

/** A lab's file system, for components to follow. */
export class Workspace {
  /** Rises soon after any process changes the files. A burst of changes raises it only now and then. */
  revision = $state(0);
  readonly #stopTrace: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #restsUntil = 0;

  constructor(readonly fs: FileSystem) {
    this.#stopTrace = fs.trace((record) => changesFiles(record) && this.#schedule(), {
      allProcesses: true,
    });
  }

  dispose(): void {
    this.#stopTrace();
    this.#unschedule();
  }

  #schedule(): void {
    this.#timer ??= setTimeout(this.#announce, this.#restsUntil - performance.now());
    openWork.heldBack.add(this.#announce);
  }

  #unschedule(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    openWork.heldBack.delete(this.#announce);
  }

  readonly #announce = (): void => {
    this.#unschedule();
    const start = performance.now();
    flushSync(() => this.revision++);
    const end = performance.now();
    this.#restsUntil = end + Math.max(MIN_REST_MILLISECONDS, restFactor * (end - start));
  };
}
