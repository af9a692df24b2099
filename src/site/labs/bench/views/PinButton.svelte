<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import type { RunHistory } from '../runs/history.svelte.ts';
  import { casesOf, type Run } from '../runs/run.ts';

  interface Props {
    run: Run;
    history: RunHistory;
    iconOnly?: boolean;
  }

  const { run, history, iconOnly = false }: Props = $props();
  const label = 'Pin as baseline';
</script>

<button
  class="button quiet"
  class:icon={iconOnly}
  title={iconOnly ? label : undefined}
  aria-pressed={run.pinned}
  disabled={casesOf(run).length === 0}
  onclick={() => history.setPinned(run, !run.pinned)}
>
  <Pin fill={run.pinned ? 'currentColor' : 'none'} />
  <span class:visually-hidden={iconOnly}>{label}</span>
</button>
