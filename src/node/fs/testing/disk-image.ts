// A real file system in an image file. A copy of the image lacks what is only in that file system's cache.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Format {
  readonly type: string;
  readonly megabytes: number;
  readonly options?: string;
}

const run = (command: string, ...args: string[]) => execFileSync(command, args, { stdio: 'pipe' });

export class DiskImage {
  readonly #folder = mkdtempSync(join(tmpdir(), 'stdlab-disk-'));
  readonly #image = join(this.#folder, 'image');
  readonly #mountPoint = join(this.#folder, 'mounted');
  #isMounted = false;
  #copies = 0;

  constructor(private readonly format: Format) {}

  /** Makes and mounts the file system. Returns why this machine cannot, if so. */
  create(): string | undefined {
    if (process.platform !== 'linux' || process.geteuid!() !== 0) return 'it needs root on Linux';
    mkdirSync(this.#mountPoint);
    writeFileSync(this.#image, '');
    truncateSync(this.#image, this.format.megabytes * 2 ** 20);
    try {
      run(`mkfs.${this.format.type}`, '-q', this.#image);
      this.mount(this.#image);
    } catch (error) {
      return (error as Error).message;
    }
  }

  get root(): string {
    return this.#mountPoint;
  }

  /** Copies the image as a power cut would leave it, and again if it was written to meanwhile. */
  cutPower(): string {
    const copy = `${this.#image}-${++this.#copies}`;
    const modified = () => statSync(this.#image, { bigint: true }).mtimeNs;
    for (let before; before !== modified();) {
      before = modified();
      run('cp', '--sparse=always', this.#image, copy);
    }
    return copy;
  }

  /** In place of what is mounted, since XFS and btrfs refuse a copy beside its original. */
  mount(image: string): void {
    const { type, options = 'defaults' } = this.format;
    this.#unmount();
    run('mount', '-t', type, '-o', `loop,${options}`, image, this.#mountPoint);
    this.#isMounted = true;
  }

  #unmount(): void {
    if (this.#isMounted) run('umount', this.#mountPoint);
    this.#isMounted = false;
  }

  [Symbol.dispose](): void {
    this.#unmount();
    rmSync(this.#folder, { recursive: true });
  }
}
