<script lang="ts">
  import type { Snippet } from 'svelte';
  import { download } from '../../../shared/components/download.ts';
  import { notices } from '../../../shared/components/notices.svelte.ts';
  import { toCsv } from '../export/csv.ts';
  import { toJson } from '../export/json.ts';
  import { toMarkdown } from '../export/markdown.ts';
  import { toPng } from '../export/png.ts';
  import { noteAsText, notesOn } from '../figures/notes.ts';
  import type { Run } from '../runs/run.ts';

  interface Props {
    run: Run;
    baseline: Run | undefined;
    /** The charts on show. */
    charts(): HTMLCanvasElement[];
    children: Snippet;
  }

  const { run, baseline, charts, children }: Props = $props();
  const footnotes = $derived(notesOn(run, baseline).map(noteAsText));
  const formats = [
    { name: 'JSON', extension: 'json', make: () => toJson(run) },
    { name: 'CSV', extension: 'csv', make: () => toCsv(run) },
    { name: 'Markdown', extension: 'md', make: () => toMarkdown(run, baseline) },
    { name: 'PNG', extension: 'png', make: () => toPng(charts(), footnotes) },
  ];

  async function save({ extension, make }: (typeof formats)[number]): Promise<void> {
    const time = new Date(run.startedAt).toISOString().slice(0, 19).replace(/\D/g, '-');
    try {
      download(`bench-${time}.${extension}`, await make());
    } catch (error) {
      notices.fail('', error);
    }
  }
</script>

<div class="bar foot spread sunken">
  {@render children()}
  <div class="cluster tight" role="group" aria-label="Export">
    <span class="muted" aria-hidden="true">Export</span>
    {#each formats as format (format.name)}
      <button class="button quiet" onclick={() => save(format)}>{format.name}</button>
    {/each}
  </div>
</div>

<style>
  span {
    padding-inline: var(--space-2);
    font-size: var(--size-sm);
  }

  .bar {
    padding-inline: var(--space-1);
  }

  .button {
    color: var(--text);
  }
</style>
