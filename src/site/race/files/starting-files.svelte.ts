import { untrack } from 'svelte';
import { FileSystem } from '../../../fs/index.ts';
import { addFiles } from '../../workspace/file-actions.ts';
import { workspaceLimits } from '../../workspace/limits.ts';
import type { DroppedItem } from '../../workspace/transfer/dropped-items.ts';
import { Workspace } from '../../workspace/workspace.svelte.ts';
import type { Race } from '../race.svelte.ts';
import { snapshotOf } from '../setup/entries.ts';
import type { Subject } from '../setup/state.ts';
import { directoriesOf } from './directories.ts';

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
      if (race.subject.tree !== this.#tree && this.workspace) untrack(() => this.#load());
    });
    $effect(() => {
      if (this.workspace?.revision) untrack(() => this.#keep());
    });
    $effect(() => () => this.workspace?.dispose());
  }

  get isChanged(): boolean {
    return this.#origin !== undefined && this.#origin.tree !== this.race.subject.tree;
  }

  open(): Workspace {
    return this.workspace ?? this.#load();
  }

  /** Imports a folder or a zip. If that brings one new top directory, the reader is pointed at it. */
  async add(items: DroppedItem[]): Promise<void> {
    const workspace = this.open();
    const before = directoriesOf(workspace.fs);
    await addFiles(workspace, items);
    const added = directoriesOf(workspace.fs).filter(
      (path) => !before.includes(path) && path.lastIndexOf('/') === 0,
    );
    if (added.length === 1) this.race.change({ directory: added[0] });
  }

  revert(): void {
    if (this.#origin) this.race.change(this.#origin);
  }

  #load(): Workspace {
    const { tree, directory } = this.race.subject;
    const fs = FileSystem.load(snapshotOf(tree), { limits: workspaceLimits });
    this.workspace?.dispose();
    this.#tree = tree;
    this.#origin = { tree, directory };
    return (this.workspace = new Workspace(fs));
  }

  #keep(): void {
    this.#tree = { snapshot: this.workspace!.fs.save() };
    this.race.change({ tree: this.#tree });
  }
}
