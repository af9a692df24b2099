<script lang="ts">
  import type { Story } from '../stepper/story.ts';

  interface Props {
    platform: string;
    verdict: Story | undefined;
    isChosen: boolean;
    onclick(): void;
  }

  const { platform, verdict, isChosen, onclick }: Props = $props();
</script>

<button aria-pressed={isChosen} title={verdict?.sentence} {onclick}>
  <span class="platform muted">{platform}</span>
  {#if verdict}
    <span class="badge {verdict.tone}">{verdict.label}</span>
    <span>{verdict.score}</span>
  {:else}
    <span class="muted">Running…</span>
  {/if}
</button>

<style>
  button {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--space-2);
    width: 100%;
    min-height: var(--control-height);
    padding: var(--space-1) var(--space-2);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    text-align: left;
    cursor: pointer;
  }

  button:hover {
    background: var(--surface-sunken);
  }

  [aria-pressed='true'] {
    border-color: var(--accent);
  }

  .badge {
    white-space: normal;
  }

  /* Where the table has no room for its headings, each cell names its platform. */
  .platform {
    width: 100%;
    font-size: var(--size-xs);
  }

  @media (min-width: 760px) {
    .platform {
      display: none;
    }
  }
</style>
