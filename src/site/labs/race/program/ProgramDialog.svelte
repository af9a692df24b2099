<script lang="ts">
  import CopyButton from '../../../shared/components/CopyButton.svelte';
  import Dialog from '../../../shared/components/Dialog.svelte';
  import FileButton from '../../../shared/components/FileButton.svelte';

  interface Props {
    problem: string | undefined;
    onfile(file: File): void;
    onclose(): void;
  }

  const { problem, onfile, onclose }: Props = $props();
  const builds = {
    Zig: 'zig build-exe main.zig -target wasm32-wasi -O ReleaseSafe',
    Rust: 'rustup target add wasm32-wasip1 && cargo build --release --target wasm32-wasip1',
    'C, wasi-sdk': '$WASI_SDK_PATH/bin/clang --target=wasm32-wasip1 -O1 main.c -o main.wasm',
    'C, Debian 12': 'clang --target=wasm32-wasi --sysroot=/usr -O1 main.c -o main.wasm',
    Go: 'GOOS=wasip1 GOARCH=wasm go build -o main.wasm',
  };
</script>

<Dialog title="Your program" {onclose}>
  <div class="drop">
    <p>
      Drop a <code>wasm32-wasip1</code> program, or a Node, Python or C file, anywhere on the page, or
    </p>
    <FileButton class="primary" onfiles={([file]) => onfile(file)}>Choose a file</FileButton>
  </div>
  {#if problem}<p class="callout danger" role="alert">{problem}</p>{/if}
  <p class="muted">
    It runs in a sandbox in your browser, with no network, and sees the lab’s files as <code>
      /
    </code>. To give it files of your own, drop a folder or a zip.
  </p>
  <h3>To build a program</h3>
  <dl>
    {#each Object.entries(builds) as [language, command] (language)}
      <dt>{language}</dt>
      <dd>
        <code>{command}</code>
        <CopyButton text={() => command} what="the command for {language}" />
      </dd>
    {/each}
  </dl>
  <p class="muted">Don’t strip it: a finding takes your functions’ names from the module.</p>
</Dialog>

<style>
  .drop {
    display: grid;
    justify-items: center;
    gap: var(--space-3);
    padding: var(--space-5);
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius-large);
    text-align: center;
  }

  h3 {
    margin-bottom: calc(-1 * var(--space-2));
    font-size: inherit;
    font-weight: 600;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: var(--space-2) var(--space-3);
    margin: 0;
  }

  dt {
    font-weight: 500;
  }

  dd {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
    margin: 0;
    font-size: var(--size-xs);
    overflow-wrap: anywhere;
  }
</style>
