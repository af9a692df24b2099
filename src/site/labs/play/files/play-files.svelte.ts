import { defaultLimits, FileSystem } from '../../../../fs/index.ts';
import { snippetFileOf } from '../../../../languages/catalogue.ts';
import { toBytes, toText } from '../../../../shell/index.ts';
import { holdsStarterFiles, workspaceLimits, starterFiles } from '../../../../shell/index.ts';
import { equalBytes } from '../../../../text/helpers.ts';
import { notices } from '../../../shared/components/notices.svelte.ts';
import { openWork } from '../../../shared/lab/open-work.ts';
import type { Unsaved } from '../../../shared/workspace/transfer/item.ts';
import { Workspace } from '../../../shared/workspace/workspace.svelte.ts';
import type { FilesState, Snippet } from '../state.ts';
import { FileTab, isFile, realPath } from './file-tab.svelte.ts';
import { importableSources, isImportable, sourceEntry } from './importable.ts';

/** Opening one more closes the oldest that has nothing unsaved. */
const MAX_TABS = 12;

/** The playground's files, and the tabs that are open on them. */
export class PlayFiles {
  readonly workspace: Workspace;
  tabs = $state.raw<FileTab[]>([]);
  /** The tab in front. With none, that is the snippet. */
  selected = $state.raw<FileTab>();
  readonly #initial: FilesState['files'];

  readonly #savedSources = $derived.by(() => {
    void this.workspace.revision;
    return importableSources(this.workspace.fs);
  });

  /** The files that the editor should know the types of, as Run would save them. */
  readonly sources = $derived.by(() => {
    const ahead = this.tabs.filter((tab) => tab.isUnsaved && isImportable(toText(tab.path)));
    const entries = ahead.map((tab) => sourceEntry(toText(tab.path), tab.text));
    return { ...this.#savedSources, ...Object.fromEntries(entries) };
  });

  readonly #snapshot = $derived.by(() => {
    const { revision, fs } = this.workspace;
    if (revision === 0) return this.#initial;
    return holdsStarterFiles(fs) ? undefined : fs.save();
  });

  constructor({ files, tabs = [], front = -1 }: FilesState) {
    this.#initial = files;
    this.workspace = new Workspace(openFiles(files));
    const kept = tabs.filter(({ unsaved }, index) => index < MAX_TABS || unsaved !== undefined);
    this.tabs = kept.map((tab) => new FileTab(this.workspace.fs, tab));
    this.selected = this.tabs[front];
  }

  get state(): FilesState {
    const front = this.selected && this.tabs.indexOf(this.selected);
    return { files: this.#snapshot, tabs: this.tabs.map(({ state }) => state), front };
  }

  /** The text of each tab that is ahead of its file, and the snippet. */
  async unsaved({ code, lang }: Snippet): Promise<Unsaved[]> {
    const ahead = this.tabs.filter(({ isUnsaved }) => isUnsaved);
    const snippet = { path: toBytes(snippetFileOf(lang)), data: toBytes(code), replaces: false };
    return [...(await Promise.all(ahead.map((tab) => tab.forZip()))), snippet];
  }

  /** Brings a file to the front. Gives undefined if the path leads to no regular file. */
  open(path: Uint8Array | string): FileTab | undefined {
    const { fs } = this.workspace;
    const bytes = typeof path === 'string' ? toBytes(path) : path;
    return isFile(fs, bytes) ? this.#show(realPath(fs, bytes)) : undefined;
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
      notices.fail('No file was made.', error);
    }
  }

  close(tab: FileTab): void {
    if (tab.isUnsaved) openWork.keepForUndo(`${tab.name} was closed without saving.`);
    const index = this.tabs.indexOf(tab);
    this.tabs = this.tabs.toSpliced(index, 1);
    if (this.selected === tab) this.selected = this.tabs[index] ?? this.tabs[index - 1];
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

  #show(path: Uint8Array): FileTab {
    let tab = this.tabs.find((open) => equalBytes(open.path, path));
    if (!tab) {
      const spare = this.tabs.length >= MAX_TABS && this.tabs.find(({ isUnsaved }) => !isUnsaved);
      tab = new FileTab(this.workspace.fs, { path });
      this.tabs = [...this.tabs.filter((other) => other !== spare), tab];
    }
    return (this.selected = tab);
  }
}

/** The files of a state. If those are damaged, it says so, and the snippet still opens. */
function openFiles(files: FilesState['files']): FileSystem {
  try {
    if (files) return FileSystem.load(files, { limits: { ...defaultLimits, ...workspaceLimits } });
  } catch (error) {
    notices.fail('The files could not be opened, so these are the usual ones.', error);
  }
  return starterFiles();
}
