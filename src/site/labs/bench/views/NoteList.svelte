<script lang="ts">
  import type { Warning } from '../../../../bench/index.ts';
  import type { Note } from '../figures/notes.ts';
  import type { BenchProblem } from '../state.ts';
  import Prose from './Prose.svelte';

  /** The actions are absent when the editor no longer holds the code that the notes are about. */
  interface Props {
    notes: readonly Note[];
    onreveal?(problem: BenchProblem): void;
    onoverrule?(code: Warning['code']): void;
  }

  const { notes, onreveal, onoverrule }: Props = $props();
</script>

{#if notes.length > 0}
  <ul class="stack" aria-label="Notes">
    {#each notes as { tone, subject, text, problem, overrule }, index (index)}
      <li class="callout cluster {tone}">
        <p>
          <strong>{subject}:</strong>
          {#if tone === 'danger'}{text}{:else}<Prose {text} />{/if}
        </p>
        {#if problem && onreveal}
          <button class="button" onclick={() => onreveal(problem)}>
            Go to line {problem.line}
          </button>
        {:else if overrule && onoverrule}
          <button class="button" onclick={() => onoverrule(overrule.code)}>{overrule.label}</button>
        {/if}
      </li>
    {/each}
  </ul>
{/if}

<style>
  p {
    flex: 1 1 16rem;
    font-size: var(--size-sm);
  }

  strong {
    color: var(--tone);
  }
</style>
