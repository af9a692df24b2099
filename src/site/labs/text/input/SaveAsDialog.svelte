<script lang="ts">
  import { untrack } from 'svelte';
  import { bomLength } from '../../../../inspect/basics/index.ts';
  import { convert, encodingNamed, type ConvertOptions } from '../../../../inspect/index.ts';
  import { formatCodePoint } from '../../../../text/helpers.ts';
  import { counted, formatCount } from '../../../shared/components/counts.ts';
  import Dialog from '../../../shared/components/Dialog.svelte';
  import { download } from '../../../shared/components/download.ts';
  import SafeText from '../../../shared/ribbon/SafeText.svelte';
  import { characterInfo } from '../characters/character-info.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import EncodingOptions from './EncodingOptions.svelte';

  const { inspector, onclose }: { inspector: Inspector; onclose(): void } = $props();
  const { text } = untrack(() => inspector.document);
  const MAX_LISTED = 50;
  const lineEnds = { 'As they are': undefined, LF: '\n', 'CR LF': '\r\n', CR: '\r' } as const;

  let fileName = $state(untrack(() => inspector.fileName) ?? 'text.txt');
  let encoding = $state(text.encoding.name);
  let wantsBom = $state(bomLength(text) > 0);
  let lineEnd = $state<ConvertOptions['lineEnd']>();
  const canHaveBom = $derived(encodingNamed(encoding).canEncode(0xfeff));
  const { bytes, misfits } = $derived(
    convert(text, { encoding, bom: wantsBom && canHaveBom, lineEnd }),
  );
  const lostCount = $derived(misfits.reduce((sum, { count }) => sum + count, 0));
  const standIn = $derived(encodingNamed(encoding).canEncode(0xfffd) ? 'U+FFFD' : '“?”');

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    download(fileName, bytes);
    onclose();
  }
</script>

<Dialog title="Save as" {onclose}>
  <form class="stack" {onsubmit}>
    <label class="stack tight">Name <input class="field" required bind:value={fileName} /></label>
    <label class="stack tight">
      Encoding <select class="field" bind:value={encoding}><EncodingOptions /></select>
    </label>
    <label class="stack tight">
      Line ends
      <select class="field" bind:value={lineEnd}>
        {#each Object.entries(lineEnds) as [name, value] (name)}
          <option {value}>{name}</option>
        {/each}
      </select>
    </label>
    <label class="beside" class:muted={!canHaveBom}>
      <input
        type="checkbox"
        disabled={!canHaveBom}
        bind:checked={() => wantsBom && canHaveBom, (is) => (wantsBom = is)}
      />
      Start with a byte order mark (BOM)
    </label>

    {#if lostCount > 0}
      <div class="callout warning" data-testid="misfits" role="status">
        {counted(lostCount, 'character')} will not fit in {encoding}, and will be saved as {standIn}:
        <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
        <ul class="plain small" tabindex="0">
          {#each misfits.slice(0, MAX_LISTED) as { codePoint, count, line } (codePoint)}
            <li>
              <span class="glyph"><SafeText text={String.fromCodePoint(codePoint)} /></span>
              <code>{formatCodePoint(codePoint)}</code>
              {#if codePoint === 0xfffd}
                bad or lost bytes
              {:else}
                {#await characterInfo(codePoint) then { name }}{name}{/await}
              {/if}
              <span class="muted">
                {count > 1 ? `${formatCount(count)} times from` : 'on'} line {formatCount(line)}
              </span>
            </li>
          {/each}
          {#if misfits.length > MAX_LISTED}<li>
              and {counted(misfits.length - MAX_LISTED, 'other')}
            </li>{/if}
        </ul>
      </div>
    {/if}
    <footer class="beside spread">
      <span class="muted">
        {counted(bytes.length, 'byte')}{lostCount > 0 ? '' : '. Every character fits.'}
      </span>
      <button class="button primary">{lostCount > 0 ? 'Save with losses' : 'Save'}</button>
    </footer>
  </form>
</Dialog>

<style>
  form {
    grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr));
    font-size: var(--size-sm);
  }

  .beside,
  .callout {
    grid-column: 1 / -1;
  }

  ul {
    max-height: 11rem;
    margin-top: var(--space-1);
    overflow: auto;
  }

  .glyph {
    display: inline-block;
    min-width: 1.5rem;
    font-size: var(--size-md);
  }
</style>
