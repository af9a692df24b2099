import { untrack } from 'svelte';
import { notices, type Notice } from '../components/notices.svelte.ts';
import { stateInFragment } from '../links/lab-link.ts';
import type { Draft } from '../storage/draft.ts';
import type { Autosave } from './autosave.ts';
import type { Lab } from './lab.ts';
import { openWork } from './open-work.ts';
import { isSameState } from './same-state.ts';

/** What a lab has open, and where that came from. An embed has no `autosave`. */
export class LabSession<State> {
  /** A new object for each opening, so that the lab can be keyed on it. */
  opened = $state.raw<{ state: State }>();
  current = $state.raw<State>();
  #loadCount = 0;
  /** False while it shows a link, a file or an example that the visitor has not changed. */
  #holdsWork = false;

  constructor(
    readonly lab: Lab<State>,
    readonly autosave?: Autosave<State>,
  ) {}

  /** Opens the history entry's draft, or else its link, or the latest draft, or the lab's example. */
  async load(): Promise<void> {
    const { autosave, lab } = this;
    const load = ++this.#loadCount;
    if (autosave?.isAtEntry) return autosave.enter(autosave.draft);
    let found = await autosave?.find('own');
    let state = found?.state ?? (await this.#linked());
    if (state === undefined && !history.state) {
      // A bad link, or a jump within the page, leaves what is open alone.
      if (this.opened) return autosave?.enter(autosave.draft);
      found = await autosave?.find('latest');
    }
    state ??= found?.state ?? (await lab.opening());
    if (load !== this.#loadCount) return;
    if (this.#holdsWork) this.#leaveWork();
    autosave?.enter(found?.draft);
    this.#show(state, found !== undefined);
  }

  /** Opens a state that the visitor chose, as `draft` or else as a new draft. */
  readonly open = (state: State, draft?: Draft): void => {
    // Looking through the examples leaves one draft behind, and not one for each.
    if (this.#holdsWork) this.#leaveWork();
    this.#show(state, draft !== undefined);
    if (draft) this.autosave?.switchTo(draft);
    else this.autosave?.changed(state);
  };

  readonly change = (state: State): void => {
    untrack(() => {
      if (isSameState(state, this.current)) return;
      this.current = state;
      this.#holdsWork = true;
      this.autosave?.changed(state);
    });
  };

  /** Leaves what is open in a draft, offers it back, and goes on in another. */
  keepForUndo(text: string): void {
    for (const report of openWork.heldBack) report();
    if (!this.autosave?.draft) this.autosave?.changed(this.current!);
    this.#leaveWork(text);
    this.autosave?.changed(this.current!);
  }

  /** Offers Undo for work that is about to be replaced. Without storage, no other copy is left. */
  #leaveWork(text?: string): void {
    const { autosave, current: work } = this;
    const draft = autosave?.draft;
    if (autosave) autosave.draft = undefined;
    void Promise.resolve(text ? undefined : autosave?.flush()).then((isStored) => {
      const run = (): void => {
        notices.dismiss(notice);
        this.open(work!, draft);
        this.#holdsWork = true;
      };
      const where = isStored ? 'is in a draft, under Saved' : 'was replaced, and is not saved';
      const notice: Notice = {
        tone: text || isStored === false ? 'warning' : 'success',
        text: text ?? `What you had ${where}.`,
        action: { label: 'Undo', run },
      };
      notices.show(notice);
    });
  }

  async #linked(): Promise<State | undefined> {
    return stateInFragment(this.lab, location.hash).catch((error) => {
      // An embed must not show our example in place of its author's.
      if (!this.autosave && !this.opened) throw error;
      notices.fail('', error);
      return undefined;
    });
  }

  #show(state: State, isWork: boolean): void {
    this.opened = { state };
    this.current = state;
    this.#holdsWork = isWork;
  }
}
