import { toBytes, holdsStarterFiles } from '../../../../shell/index.ts';
import { equalBytes } from '../../../../text/index.ts';
import { errorMessage } from '../../../shared/components/error-message.ts';
import { notices, type Notice } from '../../../shared/components/notices.svelte.ts';
import { Workspace } from '../../../shared/workspace/workspace.svelte.ts';
import type { FilesState, TabState } from '../state.ts';
import { FileTab, isFile, realPath } from './file-tab.svelte.ts';
import { importableSources } from './importable.ts';
import { openFiles } from './open-files.ts';

/** Opening one more closes the oldest that has nothing unsaved. */
const MAX_TABS = 12;

/** The playground's files, and the tabs that are open on them. */
export class PlayFiles {
  readonly workspace: Workspace;
  tabs = $state.raw<FileTab[]>([]);
  /** The tab in front. With none, that is the snippet. */
  selected = $state.raw<FileTab>();
  readonly #initial: FilesState['files'];

  /** The files that the editor should know the types of. */
  readonly sources = $derived.by(() => {
    void this.workspace.revision;
    return importableSources(this.workspace.fs);
  });

  readonly #snapshot = $derived.by(() => {
    const { revision, fs } = this.workspace;
    if (revision === 0) return this.#initial;
    return holdsStarterFiles(fs) ? undefined : fs.save();
  });

  constructor({ files, tabs = [] }: FilesState) {
    this.#initial = files;
    this.workspace = new Workspace(openFiles(files));
    const kept = tabs.filter(({ unsaved }, index) => index < MAX_TABS || unsaved !== undefined);
    this.tabs = kept.map((tab) => new FileTab(this.workspace.fs, tab));
  }

  get state(): FilesState {
    return { files: this.#snapshot, tabs: this.tabs.map(({ state }) => state) };
  }

  /** Brings a file to the front. Gives undefined if the path leads to no regular file. */
  open(path: Uint8Array | string): FileTab | undefined {
    const { fs } = this.workspace;
    const bytes = typeof path === 'string' ? toBytes(path) : path;
    return isFile(fs, bytes) ? this.#show({ path: realPath(fs, bytes) }) : undefined;
  }

  /** Makes an empty file, and asks for its name. */
  create(): void {
    const { fs } = this.workspace;
    const isTaken = (path: string): boolean => fs.sys.fstatat(fs.root.fd, path).ok;
    let path = '/untitled.ts';
    for (let count = 2; isTaken(path); count++) path = `/untitled-${count}.ts`;
    try {
      fs.root.writeFile(path, '', { exclusive: true });
      this.open(path)!.isRenaming = true;
    } catch (error) {
      notices.show({ tone: 'danger', text: `No file was made. ${errorMessage(error)}` });
    }
  }

  close(tab: FileTab): void {
    const index = this.tabs.indexOf(tab);
    this.tabs = this.tabs.toSpliced(index, 1);
    if (this.selected === tab) this.selected = this.tabs[index] ?? this.tabs[index - 1];
    if (!tab.isUnsaved) return;
    const { state } = tab;
    const run = (): void => {
      notices.dismiss(notice);
      this.#show(state).text = tab.text;
    };
    const text = `${tab.name} was closed without saving.`;
    const notice: Notice = { tone: 'warning', text, action: { label: 'Undo', run } };
    notices.show(notice);
  }

  /**
   * Saves every tab, for a run. If one cannot be saved, or would overwrite a change that was made
   * elsewhere, it comes to the front instead and the result is false.
   */
  async saveAll(): Promise<boolean> {
    for (const tab of this.tabs.filter(({ isUnsaved }) => isUnsaved)) {
      await tab.refresh();
      if (!tab.outside && (await tab.save())) continue;
      this.selected = tab;
      return false;
    }
    return true;
  }

  #show(state: TabState): FileTab {
    let tab = this.tabs.find(({ path }) => equalBytes(path, state.path));
    if (!tab) {
      const spare = this.tabs.length >= MAX_TABS && this.tabs.find(({ isUnsaved }) => !isUnsaved);
      tab = new FileTab(this.workspace.fs, state);
      this.tabs = [...this.tabs.filter((other) => other !== spare), tab];
    }
    return (this.selected = tab);
  }
}
