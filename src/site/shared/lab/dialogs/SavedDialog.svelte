<script lang="ts" generics="State">
  import Download from '@lucide/svelte/icons/download';
  import Upload from '@lucide/svelte/icons/upload';
  import { onMount } from 'svelte';
  import { counted } from '../../components/counts.ts';
  import Dialog from '../../components/Dialog.svelte';
  import { download } from '../../components/download.ts';
  import { errorMessage } from '../../components/error-message.ts';
  import FileButton from '../../components/FileButton.svelte';
  import { exportBackup, importBackup } from '../../storage/backup.ts';
  import { Draft } from '../../storage/draft.ts';
  import { newItem, randomId, type Item } from '../../storage/item.ts';
  import { askToPersist, isPersistent } from '../../storage/database.ts';
  import { Shelf } from '../../storage/shelf.ts';
  import { isSameState } from '../same-state.ts';
  import type { LabSession } from '../session.svelte.ts';
  import SavedList from './SavedList.svelte';

  const { session, onclose }: { session: LabSession<State>; onclose(): void } = $props();
  const { lab, open } = $derived(session);
  const current = $derived(session.current!);
  const autosave = $derived(session.autosave!);
  const named = $derived(new Shelf(`${lab.kind}/named`, lab.schema));
  let lists = $state.raw({ named: [] as Item[], drafts: [] as Item[] });
  let openId = $state<string>();
  let report = $state<{ tone: 'success' | 'danger'; text: string }>();
  let name = $state('');
  let isKept = $state(false);
  const namesake = $derived(
    lists.named.find((item) => item.name !== '' && item.name === name.trim()),
  );

  /** Does some work with storage, then shows how it went and what is there now. */
  async function attempt(work: () => Promise<string | void>): Promise<void> {
    try {
      await autosave.flush();
      const text = await work();
      // Deleting may have made room for what could not be saved.
      await autosave.flush();
      report = text ? { tone: 'success', text } : undefined;
      openId = autosave.draft?.item.id;
      lists = { named: await named.list(), drafts: await autosave.drafts.list() };
    } catch (error) {
      report = { tone: 'danger', text: errorMessage(error) };
    }
  }

  async function save(): Promise<string> {
    const replaced = namesake && !isSameState(namesake.data, current) && namesake;
    if (replaced)
      await new Draft({ ...replaced, id: randomId(), shelf: autosave.drafts.name }).save();
    const item = await named.put(name.trim() || lab.summarise(current), current, namesake?.id);
    name = '';
    void askToPersist().then((answer) => (isKept ||= answer));
    return `Saved as “${item.name}”.${replaced ? ' What it replaced is now a draft.' : ''}`;
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void attempt(save);
  }

  async function openItem(item: Item): Promise<void> {
    // A named item stays as it was saved: changes to it go to a new draft.
    open(named.read(item), item.shelf === named.name ? undefined : Draft.borrow(item));
    onclose();
  }

  async function importFile(file: File): Promise<string> {
    const count = await importBackup(file);
    return `Imported ${counted(count, 'new item')}. Nothing was replaced.`;
  }

  async function exportAll(): Promise<void> {
    const shown = newItem(autosave.drafts.name, lab.summarise(current), current);
    download('stdlab-backup.json', await exportBackup([...autosave.unsaved, shown]));
  }

  function textOf(item: Item): string {
    try {
      return lab.embedContent(named.read(item)).text;
    } catch {
      return '';
    }
  }

  const handlers = {
    textOf,
    onopen: (item: Item) => attempt(() => openItem(item)),
    ondelete: (item: Item) => attempt(() => autosave.delete(item.id)),
  };

  onMount(() => attempt(async () => void (isKept = await isPersistent())));
</script>

<Dialog title="Saved on this device" {onclose}>
  <form class="cluster" {onsubmit}>
    <input
      class="field"
      aria-label="Name"
      placeholder="A name for this"
      maxlength="120"
      bind:value={name}
    />
    <button class="button primary">{namesake ? 'Replace' : 'Save'}</button>
  </form>
  <SavedList title="Named" empty="Nothing has a name yet." items={lists.named} {...handlers} />
  <SavedList
    title="Drafts"
    empty="Whatever you change is kept here."
    items={lists.drafts}
    {openId}
    {...handlers}
  />
  {#if report}<p class="callout {report.tone}" role="alert">{report.text}</p>{/if}
  <footer class="cluster">
    <p>
      {#if isKept}
        This browser has agreed to keep these until you clear the site's data.
      {:else}
        A browser may clear these when space is short, or after a time without a visit. Export what
        you want to keep.
      {/if}
    </p>
    <span class="muted">Everything from every lab, as one file</span>
    <button class="button" onclick={() => attempt(exportAll)}>
      <Download /> Export
    </button>
    <FileButton accept=".json" onfiles={([file]) => attempt(() => importFile(file))}>
      <Upload /> Import
    </FileButton>
  </footer>
</Dialog>

<style>
  input,
  span {
    flex: 1 1 15rem;
  }

  footer {
    padding-top: var(--space-4);
    border-top: 1px solid var(--border);
  }

  footer p {
    flex-basis: 100%;
  }
</style>
