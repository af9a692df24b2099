import { untrack } from 'svelte';
import { escapeName, FileSystem, joinPath, type PlatformName } from '../../../../fs/index.ts';
import { snippetFileOf } from '../../../../languages/catalogue.ts';
import { workspaceLimits } from '../../../../shell/index.ts';
import { notices } from '../../../shared/components/notices.svelte.ts';
import { openWork } from '../../../shared/lab/open-work.ts';
import type { Unsaved } from '../../../shared/workspace/transfer/item.ts';
import type { DroppedItem } from '../../../shared/workspace/transfer/dropped-items.ts';
import { Workspace } from '../../../shared/workspace/workspace.svelte.ts';
import type { Race } from '../race.svelte.ts';
import { isOwn } from '../setup/choices.ts';
import { snapshotOf } from '../setup/entries.ts';
import type { Subject } from '../setup/state.ts';

type Origin = Pick<Subject, 'tree' | 'directory'>;

/** The race's starting tree as a workspace, which is made once it is wanted and kept in step. */
export class StartingFiles {
  workspace = $state.raw<Workspace>();
  /** What the race had before the workspace changed it. */
  #origin = $state.raw<Origin>();
  /** The race's tree, for as long as the workspace is the source of it. */
  #tree: Subject['tree'] | undefined;

  constructor(private readonly race: Race) {
    $effect(() => {
      if (!this.workspace) return;
      const isStale =
        race.subject.tree !== this.#tree || this.workspace.fs.platform.name !== this.#platform;
      if (isStale) untrack(() => this.#load());
    });
    $effect(() => {
      if (this.workspace?.revision) untrack(() => this.#keep());
    });
    $effect(() => () => this.workspace?.dispose());
  }

  get isChanged(): boolean {
    return this.#origin !== undefined && this.#origin.tree !== this.race.subject.tree;
  }

  /** A shell cannot run on Wasmer's file system, which is filled from one like Linux's. */
  get #platform(): PlatformName {
    const { platform } = this.race.subject;
    return platform === 'wasmer' ? 'linux' : platform;
  }

  open(): Workspace {
    return this.workspace ?? this.#load();
  }

  /** A folder, a zip or several files become the program's directory. A lone file goes where the program looks for it. */
  async add(items: DroppedItem[]): Promise<void> {
    const { fs } = this.open();
    const [first] = items;
    try {
      if (items.length === 1 && first instanceof File && !/\.zip$/i.test(first.name)) {
        const into = isOwn(this.race.reader) ? '/' : this.race.subject.directory;
        const { importFiles } = await import('../../../shared/workspace/transfer/index.ts');
        await importFiles(fs, items, into);
        const path = escapeName(joinPath(into, first.name));
        return notices.show({ tone: 'success', text: `Added ${path} to the starting files.` });
      }
      const directory = await (await import('./import-tree.ts')).importTree(fs, items);
      if (directory) this.race.change({ directory });
      const text = directory
        ? `Added ${escapeName(directory)}, and pointed the program at it.`
        : 'Added, but a program cannot be pointed at a name that is not UTF-8.';
      notices.show({ tone: directory ? 'success' : 'warning', text });
    } catch (error) {
      notices.fail('Nothing was added.', error);
    }
  }

  readonly revert = (): void => {
    openWork.keepForUndo('The changes to the files were undone.');
    this.race.change(this.#origin!);
  };

  /** The visitor's code, which a zip must have beside its files. */
  readonly unsaved = async (): Promise<Unsaved[]> => {
    const { reader } = this.race.subject;
    if (reader.kind !== 'code') return [];
    const encoder = new TextEncoder();
    const path = encoder.encode(snippetFileOf(reader.lang));
    return [{ path, data: encoder.encode(reader.code), replaces: false }];
  };

  #load(): Workspace {
    const { tree, directory } = this.race.subject;
    const fs = FileSystem.load(snapshotOf(tree), {
      platform: this.#platform,
      limits: workspaceLimits,
    });
    this.workspace?.dispose();
    if (tree !== this.#tree) this.#origin = { tree, directory };
    this.#tree = tree;
    return (this.workspace = new Workspace(fs));
  }

  #keep(): void {
    this.#tree = { snapshot: this.workspace!.fs.save() };
    this.race.change({ tree: this.#tree });
  }
}
