<script lang="ts">
  import type { Race } from '../race.svelte.ts';

  const { race }: { race: Race } = $props();
</script>

<div role="group" aria-label="Ways in">
  <button class="button quiet" aria-pressed={!race.isChecking} onclick={() => race.showStepper()}>
    Step through a run
  </button>
  <button class="button quiet" aria-pressed={race.isChecking} onclick={() => race.check()}>
    Check your code
  </button>
</div>

<style>
  div {
    display: flex;
    margin-right: var(--space-2);
    border-radius: var(--radius);
    box-shadow: inset 0 0 0 1px var(--border-strong);
    background: var(--surface);
  }

  .button {
    flex: 1 1 auto;
  }

  .button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-tint);
    color: var(--text);
  }

  @media (max-width: 520px) {
    div {
      flex-basis: 100%;
      margin: 0;
    }
  }
</style>
