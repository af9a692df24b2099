import { errorMessage } from '../components/error-message.ts';
import { notices } from '../components/notices.svelte.ts';
import { Draft, findDraft } from '../storage/draft.ts';
import type { Item } from '../storage/item.ts';
import { Shelf } from '../storage/shelf.ts';
import type { Lab } from './lab.ts';

const pauseMilliseconds = 250;

/** Keeps a tab's work in a draft. Which draft is noted in the tab's history, so it survives a reload. */
export class Autosave<State> {
  readonly drafts: Shelf<State>;
  #draft: Draft;
  #unsaved: { state: State } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #saving: Promise<boolean> = Promise.resolve(true);
  #lastFailure: string | undefined;

  constructor(private readonly lab: Lab<State>) {
    this.drafts = new Shelf(`${lab.kind}/drafts`, lab.schema);
    this.#draft = new Draft(this.drafts.name);
    for (const event of ['visibilitychange', 'beforeunload', 'pagehide']) {
      addEventListener(event, () => void this.flush());
    }
  }

  /** This tab's draft or else the newest one, if there is one that can be read. */
  async find(): Promise<{ state: State; draft: Item } | undefined> {
    try {
      const draft = await findDraft(this.drafts.name, history.state?.draft);
      return draft && { state: this.drafts.read(draft), draft };
    } catch (error) {
      this.#report(error);
      return undefined;
    }
  }

  /** From now on, changes go to `draft`, or to a new one. */
  switchTo(draft: Item | undefined): void {
    void this.flush();
    this.#draft = new Draft(this.drafts.name, draft);
    history.replaceState({ draft: draft?.id }, '');
  }

  /** The first change is saved at once, and those that follow it at a slower pace. */
  changed(state: State): void {
    this.#unsaved = { state };
    if (this.#timer === undefined) this.#saveAndPause();
  }

  /** Saves what is waiting. Resolves to whether all the work is now stored. */
  flush(): Promise<boolean> {
    if (this.#unsaved) this.#saving = this.#save(this.#draft, this.#unsaved.state);
    this.#unsaved = undefined;
    return this.#saving;
  }

  #saveAndPause(): void {
    this.#timer = this.#unsaved && setTimeout(() => this.#saveAndPause(), pauseMilliseconds);
    void this.flush();
  }

  async #save(draft: Draft, state: State): Promise<boolean> {
    const fragment = location.hash;
    try {
      const id = await draft.save(this.lab.summarise(state), state);
      this.#lastFailure = undefined;
      // The link in the address bar is now out of date, and a reload should bring the draft.
      if (draft === this.#draft && fragment === location.hash) {
        if (fragment || history.state?.draft !== id) {
          history.replaceState({ draft: id }, '', location.pathname + location.search);
        }
      }
      return true;
    } catch (error) {
      this.#report(error);
      return false;
    }
  }

  #report(error: unknown): void {
    const text = errorMessage(error);
    if (text !== this.#lastFailure) notices.show({ tone: 'warning', text });
    this.#lastFailure = text;
  }
}
