import { errorMessage } from '../../../shared/components/error-message.ts';
import { notices } from '../../../shared/components/notices.svelte.ts';
import { Shelf } from '../../../shared/storage/shelf.ts';
import { casesOf, namesOf, runSchema, type Run } from './run.ts';
import { sharesCases } from './same-program.ts';

export const MAX_UNPINNED_RUNS = 100;

/** The runs saved on this device. When storage fails it says so, and the lab carries on. */
export class RunHistory {
  /** Newest first. */
  runs = $state.raw<Run[]>([]);
  /** Why each stored run that can't be opened can't. Those are left in storage. */
  unreadable = $state.raw<string[]>([]);
  readonly #shelf = new Shelf('bench/runs', runSchema);

  /** The pinned run that `run` is checked against, or else one that only has the same names. */
  baselineFor(run: Run): Run | undefined {
    const pinned = this.runs.filter((other) => other.pinned && other.id !== run.id);
    const names = casesOf(run).map(({ name }) => name);
    const isNamesake = (other: Run): boolean =>
      !run.pinned && casesOf(other).some(({ name }) => names.includes(name));
    return pinned.find((other) => sharesCases(run, other)) ?? pinned.find(isNamesake);
  }

  load(): Promise<void> {
    return this.#reporting(() => this.#read());
  }

  add(run: Run): Promise<void> {
    return this.#reporting(async () => {
      await this.#save(run);
      const surplus = this.runs.filter(({ pinned }) => !pinned).slice(MAX_UNPINNED_RUNS);
      for (const old of surplus) await this.delete(old);
    });
  }

  setPinned(run: Run, pinned: boolean): Promise<void> {
    return this.#reporting(() => this.#save({ ...run, pinned }));
  }

  delete({ id }: Run): Promise<void> {
    return this.#reporting(async () => {
      await this.#shelf.delete(id);
      this.runs = this.runs.filter((run) => run.id !== id);
    });
  }

  /** A case has one baseline, so a pinned run unpins those that it shares cases with. */
  async #save(run: Run): Promise<void> {
    if (run.pinned) {
      // Another tab may have pinned one since this tab last looked.
      await this.#read();
      const rivals = this.runs.filter((other) => other.pinned && sharesCases(run, other));
      for (const rival of rivals) await this.#put({ ...rival, pinned: false });
    }
    await this.#put(run);
    await this.#read();
  }

  async #put(run: Run): Promise<void> {
    await this.#shelf.put(namesOf(run).join(', '), run, run.id);
  }

  async #read(): Promise<void> {
    const runs: Run[] = [];
    const unreadable: string[] = [];
    for (const item of await this.#shelf.list()) {
      try {
        // Importing a backup can give an item a new id.
        runs.push({ ...this.#shelf.read(item), id: item.id });
      } catch (error) {
        unreadable.push(errorMessage(error));
      }
    }
    this.runs = runs.sort((first, second) => second.startedAt - first.startedAt);
    this.unreadable = unreadable;
  }

  async #reporting(work: () => Promise<void>): Promise<void> {
    await work().catch((error) => notices.show({ tone: 'warning', text: errorMessage(error) }));
  }
}
