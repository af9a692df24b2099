<script lang="ts">
  import type { Problem } from '../../../shared/editor/selection.ts';
  import type { Note } from '../figures/notes.ts';

  interface Props {
    notes: readonly Note[];
    /** Absent when the editor no longer holds the code that the notes are about. */
    onreveal?(problem: Problem): void;
  }

  const { notes, onreveal }: Props = $props();
</script>

{#if notes.length > 0}
  <ul>
    {#each notes as { tone, subject, text, problem }, index (index)}
      <li class="callout {tone}">
        <p><strong>{subject}:</strong> {text}</p>
        {#if problem && onreveal}
          <button class="button" onclick={() => onreveal(problem)}>
            Go to line {problem.line}
          </button>
        {/if}
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    gap: var(--space-2);
    margin: 0;
    padding: 0;
    font-size: var(--size-sm);
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
  }

  strong {
    color: var(--tone);
    font-weight: 600;
  }
</style>
