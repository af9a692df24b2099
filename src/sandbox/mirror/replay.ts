import type { FileSystem } from '../../fs/index.ts';
import { ChangeBudget, type Change, type MirroredCall } from './changes.ts';

const MAX_PROCESSES = 1000;

/** Repeats a run's changes on the page's files, in processes of its own. */
export class ChangeReplayer {
  readonly #processes = new Map<number, FileSystem>();
  readonly #budget = new ChangeBudget();

  constructor(fs: FileSystem) {
    // As a loaded snapshot starts: process 1, in the root, with the usual umask.
    const first = fs.spawn();
    first.raw.chdir('/');
    first.raw.umask(0o022);
    this.#processes.set(1, first);
  }

  /** Throws past a limit, or if a call goes differently here, since what follows could do harm. */
  apply(change: Change): void {
    this.#budget.spendOn(change);
    for (const call of change.calls) {
      if (this.#repeat(call)) continue;
      throw new Error(
        `The run was ended because its ${call.call} could not be repeated on the workspace: ` +
          'the files changed meanwhile, or the shell is using them.',
      );
    }
  }

  /** Closes whatever the run left open. */
  end(): void {
    for (const process of this.#processes.values()) process.exit();
  }

  #repeat({ pid, call, args, result }: MirroredCall): boolean {
    const process = this.#processes.get(pid);
    // What a process does after its exit touches no file.
    if (!process) return true;
    switch (call) {
      case 'spawn':
        if (this.#processes.size >= MAX_PROCESSES) {
          throw new RangeError(`One run can have ${MAX_PROCESSES} processes on the workspace.`);
        }
        this.#processes.get(Number(args[0]))?.exit();
        this.#processes.set(Number(args[0]), process.spawn());
        return true;
      case 'exit':
        process.exit();
        return this.#processes.delete(pid);
      case 'openTerminal':
        return process.openTerminal({ rows: 0, columns: 0 }).fd === result;
      default: {
        const repeated = process.replay({ layer: 'raw', pid, call, args, result });
        // A terminal cannot seek, and where a descriptor ends up is not sent.
        return repeated === result || call === 'lseek';
      }
    }
  }
}
