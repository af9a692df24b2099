import { untrack } from 'svelte';
import { errorMessage } from '../components/error-message.ts';
import { notices, type Notice } from '../components/notices.svelte.ts';
import { stateInFragment } from '../links/lab-link.ts';
import type { Item } from '../storage/item.ts';
import type { Autosave } from './autosave.ts';
import type { Lab } from './lab.ts';
import { isSameState } from './same-state.ts';

/** What a lab has open, and where that came from. An embed has no `autosave`. */
export class LabSession<State> {
  /** A new object for each opening, so that the lab can be keyed on it. */
  opened = $state.raw<{ state: State }>();
  current = $state.raw<State>();
  #loadCount = 0;
  /** Whether the draft holds only something that was opened, and none of the visitor's work. */
  #isDraftSpare = false;
  #holdsWork = false;

  constructor(
    readonly lab: Lab<State>,
    readonly autosave?: Autosave<State>,
  ) {}

  /** Opens the link in the address bar, or else the draft, or else the lab's example. */
  async load(): Promise<void> {
    const load = ++this.#loadCount;
    const linked = await stateInFragment(this.lab, location.hash).catch((error) => {
      // An embed must not show our example in place of its author's.
      if (!this.autosave && !this.opened) throw error;
      notices.show({ tone: 'danger', text: errorMessage(error) });
      return undefined;
    });
    // A bad link, or a jump within the page, leaves what is open alone.
    if (linked === undefined && this.opened) return;
    const found = linked === undefined ? await this.autosave?.find() : undefined;
    const state = linked ?? found?.state ?? (await this.lab.opening());
    if (load !== this.#loadCount) return;
    this.#offerUndo();
    this.#switchDraft(found?.draft);
    this.#show(state);
    this.#holdsWork = found !== undefined;
  }

  /** Opens a state that the visitor chose, as `draft` or else as a new draft. */
  readonly open = (state: State, draft?: Item): void => {
    if (!draft) this.#offerUndo();
    this.#holdsWork = draft !== undefined;
    // Looking through the examples should leave one draft behind, not one for each.
    if (draft || !this.#isDraftSpare) this.#switchDraft(draft);
    this.#isDraftSpare = !draft;
    this.#show(state);
    if (!this.autosave) return;
    history.replaceState(history.state, '', location.pathname + location.search);
    if (!draft) this.autosave.changed(state);
  };

  readonly change = (state: State): void => {
    untrack(() => {
      if (isSameState(state, this.current)) return;
      this.current = state;
      this.#isDraftSpare = false;
      this.#holdsWork = true;
      this.autosave?.changed(state);
    });
  };

  /** Called just before the visitor's work is replaced. Without storage, this is its only copy. */
  #offerUndo(): void {
    const work = this.current;
    if (!this.#holdsWork || !this.autosave || work === undefined) return;
    void this.autosave.flush().then((isStored) => {
      const run = (): void => {
        notices.dismiss(notice);
        this.open(work);
        this.#holdsWork = true;
      };
      const text = isStored
        ? 'What you had is in a draft, under Saved.'
        : `“${this.lab.summarise(work)}” was replaced, and is not saved.`;
      const notice: Notice = {
        tone: isStored ? 'success' : 'warning',
        text,
        action: { label: 'Undo', run },
      };
      notices.show(notice);
    });
  }

  #switchDraft(draft: Item | undefined): void {
    this.autosave?.switchTo(draft);
    this.#isDraftSpare = false;
  }

  #show(state: State): void {
    this.opened = { state };
    this.current = state;
  }
}
