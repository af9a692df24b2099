<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { languageOfFile } from '../../../../languages/catalogue.ts';
  import CopyButton from '../../../shared/components/CopyButton.svelte';
  import Dialog from '../../../shared/components/Dialog.svelte';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import FileButton from '../../../shared/components/FileButton.svelte';
  import { droppedItems } from '../../../shared/workspace/transfer/dropped-items.ts';
  import type { Race } from '../race.svelte.ts';
  import { defaultArguments } from '../setup/retarget.ts';
  import { isCode, isProgram, readCode, readProgram } from './read-program.ts';

  const { race }: { race: Race } = $props();
  const builds = {
    Zig: 'zig build-exe main.zig -target wasm32-wasi -O ReleaseSafe',
    Rust: 'rustup target add wasm32-wasip1 && cargo build --release --target wasm32-wasip1',
    'C, wasi-sdk': '$WASI_SDK_PATH/bin/clang --target=wasm32-wasip1 -O1 main.c -o main.wasm',
    'C, Debian 12': 'clang --target=wasm32-wasi --sysroot=/usr -O1 main.c -o main.wasm',
    Go: 'GOOS=wasip1 GOARCH=wasm go build -o main.wasm',
  };
  let dialog = $state<{ problem?: string }>();

  async function take(file: File): Promise<void> {
    const { name } = file;
    try {
      if (isCode(file)) {
        const lang = languageOfFile(name.toLowerCase())?.id;
        race.useProgram({ kind: 'code', code: await readCode(file), lang, args: '' });
        race.check();
      } else {
        const bytes = await readProgram(file);
        const { reader, directory } = race.subject;
        const last = reader.kind === 'program' ? reader : { args: defaultArguments(directory) };
        race.useProgram({ ...last, kind: 'program', name, bytes });
      }
      dialog = undefined;
    } catch (error) {
      dialog = { problem: `${name}: ${errorMessage(error)}` };
    }
  }

  function allowDrop(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }

  /** One script or program is to be run. Anything else is for it to work on. */
  async function drop(event: DragEvent): Promise<void> {
    const items = event.dataTransfer ? droppedItems(event.dataTransfer) : [];
    if (items.length === 0) return;
    event.preventDefault();
    const [file] = items;
    const isAlone = items.length === 1 && file instanceof File;
    if (isAlone && (isCode(file) || (await isProgram(file)))) return take(file);
    dialog = undefined;
    race.set({ view: 'files' });
    await race.files.add(items);
  }
</script>

<svelte:window ondragover={allowDrop} ondrop={drop} />

<button class="button" aria-haspopup="dialog" onclick={() => (dialog = {})}>
  <Upload />
  {race.isChecking ? 'Open a file' : 'Your program'}
</button>

{#if dialog}
  <Dialog title="Your program" onclose={() => (dialog = undefined)}>
    <div class="drop stack">
      <p>
        Drop a <code>wasm32-wasip1</code> program, or a Node, Python or C file, anywhere on the page,
        or
      </p>
      <FileButton class="primary" onfiles={([file]) => take(file)}>Choose a file</FileButton>
    </div>
    {#if dialog.problem}<p class="callout danger" role="alert">{dialog.problem}</p>{/if}
    <p class="muted">
      It runs in a sandbox in your browser, with no network, and sees the lab’s files as
      <code>/</code>. To give it files of your own, drop them, a folder or a zip.
    </p>
    <dl class="stack">
      <dt class="caption">To build a program</dt>
      {#each Object.entries(builds) as [language, command] (language)}
        <dd class="cluster tight spread dense">
          <b>{language}</b>
          <CopyButton text={() => command} what="the command for {language}" />
          <code class="sample small">{command}</code>
        </dd>
      {/each}
    </dl>
    <p class="muted">Don’t strip it: a finding takes your functions’ names from the module.</p>
  </Dialog>
{/if}

<style>
  .drop {
    justify-items: center;
    padding: var(--space-5);
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius-large);
    text-align: center;
  }

  .sample {
    width: 100%;
    overflow-wrap: anywhere;
  }
</style>
