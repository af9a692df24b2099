import { download } from '../components/download.ts';
import { errorMessage } from '../components/error-message.ts';
import { notices, type Notice } from '../components/notices.svelte.ts';
import { Draft, findDraft, readTabCopy, writeTabCopy, type TabCopy } from '../storage/draft.ts';
import { newItem, randomId, type Item } from '../storage/item.ts';
import { Shelf } from '../storage/shelf.ts';
import type { Lab } from './lab.ts';
import { openWork } from './open-work.ts';

/** After a save, the page gets this many times as long for other work, up to a limit. */
const restFactor = 4;
const MAX_REST_MILLISECONDS = 250;

/**
 * Keeps what a tab shows in a draft, which `history.state` names. A tab stores its draft again when
 * another changes or deletes it, takes a copy along when its page goes, and asks before leaving
 * if neither will do.
 */
export class Autosave<State> {
  readonly drafts: Shelf<State>;
  /** Unset while the tab shows a link or the opening example, unchanged. */
  draft: Draft | undefined;
  /** Names the history entry that the draft belongs to. */
  #entry: string | undefined;
  readonly #lastPage: TabCopy | undefined;
  /** The drafts that are not known to be stored. One that is no longer shown can be among them. */
  readonly #unsaved = new Set<Draft>();
  /** Carries the id of each draft that a tab writes or deletes. */
  readonly #tabs = new BroadcastChannel('stdlab-drafts');
  #saving = Promise.resolve(true);
  #isDue = false;
  #isPacing = false;
  #failure: Notice | undefined;

  constructor(private readonly lab: Lab<State>) {
    this.drafts = new Shelf(`${lab.kind}/drafts`, lab.schema);
    this.#lastPage = readTabCopy(this.drafts.name);
    if (this.#lastPage?.isSaved === false) this.#saveSoon(this.#lastPage.draft);
    const check = (): void => void this.#saving.then(() => this.#saveSoon(this.draft));
    this.#tabs.onmessage = ({ data }) => data === this.draft?.item.id && check();
    addEventListener('visibilitychange', () => (document.hidden ? this.#leave() : check()));
    addEventListener('pagehide', () => this.#leave());
    addEventListener('beforeunload', (event) => this.#leave() || event.preventDefault());
  }

  get unsaved(): Item[] {
    return [...this.#unsaved].map(({ item }) => item);
  }

  /** False from when the visitor follows a link or goes back, until `enter`. */
  get isAtEntry(): boolean {
    return this.#entry !== undefined && this.#entry === history.state?.entry;
  }

  /** The draft of the present history entry, or the latest: this tab's, or else any tab's. */
  async find(which: 'own' | 'latest'): Promise<{ state: State; draft: Draft } | undefined> {
    const { entry, draft: id } = history.state ?? {};
    if (which === 'own' && !id) return undefined;
    const copy = this.#entry ? undefined : this.#lastPage;
    try {
      const draft =
        (which === 'latest' || copy?.entry === entry ? copy?.draft : undefined) ??
        [...this.#unsaved].find(({ item }) => item.id === id) ??
        (await findDraft(this.drafts.name, id));
      return draft && { state: this.drafts.read(draft.item), draft };
    } catch (error) {
      this.#report({ tone: 'warning', text: errorMessage(error) });
      return undefined;
    }
  }

  /** Makes the present history entry the one that shows `draft`. */
  enter(draft: Draft | undefined): void {
    this.#entry = history.state?.entry ?? randomId();
    this.draft = draft;
    history.replaceState({ entry: this.#entry, draft: draft?.item.id }, '');
    this.#saveSoon(draft);
  }

  /** Puts a state in the draft, or with none, in a new one. */
  changed(state: State): void {
    const name = this.lab.summarise(state);
    if (this.draft) this.draft.change(name, state);
    else this.draft = new Draft(newItem(this.drafts.name, name, state));
    this.switchTo(this.draft);
  }

  /** Shows `draft` in the same history entry, whose link is then out of date. */
  switchTo(draft: Draft): void {
    this.draft = draft;
    writeTabCopy(this.drafts.name);
    this.#noteInHistory(location.pathname + location.search);
    this.#saveSoon(draft);
  }

  async delete(id: string): Promise<void> {
    await this.drafts.delete(id);
    this.#tabs.postMessage(id);
  }

  /** Saves what is waiting. Resolves to whether all the work is now stored. */
  flush(): Promise<boolean> {
    return (this.#saving = this.#saving.then(async () => {
      const failures: unknown[] = [];
      for (const draft of [...this.#unsaved]) {
        await this.#save(draft).catch((error) => failures.push(error));
      }
      const text = `Your work is not saved, but you can export it. ${errorMessage(failures[0])}`;
      const action = { label: 'Export', run: () => void this.#exportUnsaved() };
      if (failures.length > 0) this.#report({ tone: 'warning', text, action });
      else if (this.#failure?.action) this.#report(undefined);
      return failures.length === 0;
    }));
  }

  #saveSoon(draft: Draft | undefined): void {
    if (!draft) return;
    this.#unsaved.add(draft);
    this.#isDue = true;
    if (!this.#isPacing) void this.#pace();
  }

  async #pace(): Promise<void> {
    this.#isPacing = true;
    while (this.#isDue) {
      this.#isDue = false;
      const start = performance.now();
      await this.flush();
      const rest = Math.min(MAX_REST_MILLISECONDS, restFactor * (performance.now() - start));
      await new Promise((resolve) => setTimeout(resolve, rest));
    }
    this.#isPacing = false;
  }

  async #save(draft: Draft): Promise<void> {
    const { revision } = draft.item;
    if (await draft.save()) this.#tabs.postMessage(draft.item.id);
    if (draft.item.revision === revision) this.#unsaved.delete(draft);
    this.#noteInHistory(location.href);
  }

  /** Browsers limit how often a page may call `replaceState`, so it is skipped if nothing changed. */
  #noteInHistory(url: string): void {
    const draft = this.draft?.item.id;
    const isNoted =
      history.state?.draft === draft && new URL(url, location.href).href === location.href;
    if (this.isAtEntry && !isNoted) history.replaceState({ entry: this.#entry, draft }, '', url);
  }

  /** Says whether the page can go without loss. */
  #leave(): boolean {
    if (!this.#entry) return true;
    for (const report of openWork.heldBack) report();
    const { draft } = this;
    const copy = draft && { draft, entry: this.#entry, isSaved: !this.#unsaved.has(draft) };
    const isCopied = writeTabCopy(this.drafts.name, copy);
    void this.flush();
    // The copy outlasts a reload, but not the tab.
    return [...this.#unsaved].every(
      (other) => other === draft && isCopied && !this.#failure?.action,
    );
  }

  async #exportUnsaved(): Promise<void> {
    const { backupOf } = await import('../storage/backup.ts');
    download('stdlab-unsaved.json', backupOf(this.unsaved));
    notices.show({ tone: 'info', text: 'To open that file again, use Import under Saved.' });
  }

  /** A failure is told once, and not at each key. */
  #report(failure: Notice | undefined): void {
    if (failure?.text === this.#failure?.text) return;
    if (this.#failure) notices.dismiss(this.#failure);
    if (failure) notices.show(failure);
    this.#failure = failure;
  }
}
