<script lang="ts">
  import type { Problem } from '../editor/selection.ts';
  import type { RunStatus } from '../lab/runner.svelte.ts';

  interface Props {
    status: RunStatus;
    problem: Problem | undefined;
    onreveal(problem: Problem): void;
  }

  const { status, problem, onreveal }: Props = $props();
  const badges = {
    starting: { tone: 'info', text: 'Starting' },
    downloading: { tone: 'info', text: 'Downloading' },
    running: { tone: 'info', text: 'Running' },
    done: { tone: 'success', text: 'Finished' },
    failed: { tone: 'danger', text: 'Failed' },
    stopped: { tone: '', text: 'Stopped' },
  };
</script>

{#if problem}
  <button class="button quiet" onclick={() => onreveal(problem)}>Go to line {problem.line}</button>
{/if}
<span role="status" data-testid="run-status">
  {#if status !== 'idle'}
    <span class="badge {badges[status].tone}">{badges[status].text}</span>
  {/if}
</span>
