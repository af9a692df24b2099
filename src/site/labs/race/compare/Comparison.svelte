<script lang="ts">
  import { untrack } from 'svelte';
  import { Sandbox } from '../../../../sandbox/index.ts';
  import type { Story } from '../stepper/story.ts';
  import type { Race } from '../race.svelte.ts';
  import { platformTitles, policyTitles, traitsOf } from '../setup/choices.ts';
  import { compare, variantsOf } from './comparison.ts';
  import VerdictCell from './VerdictCell.svelte';
  import Note from '../stepper/Note.svelte';

  const { race }: { race: Race } = $props();
  const sandbox = new Sandbox();
  const { hasPolicy } = $derived(traitsOf(race.subject.reader));
  const rows = $derived(race.spec ? variantsOf(race.spec, hasPolicy) : []);
  let verdicts = $state.raw<Story[]>([]);

  // Choosing a cell changes the spec, but not what the table shows.
  const { reader, tree, directory, buffer, seed } = $derived(race.subject);
  const canRun = $derived(race.spec !== undefined);
  $effect(() => {
    void [reader, tree, directory, buffer, seed, race.actions];
    if (!canRun) return;
    const controller = new AbortController();
    const onverdict = (verdict: Story): unknown => (verdicts = [...verdicts, verdict]);
    verdicts = [];
    const comparing = { sandbox, signal: controller.signal, onverdict };
    untrack(() => void compare(race.spec!, rows.flat(), comparing));
    return () => controller.abort();
  });
  $effect(() => {
    race.isComparing = verdicts.length < rows.flat().length;
    return () => (race.isComparing = false);
  });
  $effect(() => () => sandbox.dispose());
</script>

{#if rows.length === 0}
  <Note>A run will be shown here on every platform at once.</Note>
{:else}
  <table class="data-table" class:by-policy={hasPolicy}>
    <caption class="muted">
      The same run on every platform{hasPolicy ? ' and under every policy' : ''}. Choose one to step
      through it.
    </caption>
    <thead>
      <tr>
        {#if hasPolicy}<th scope="col">Policy</th>{/if}
        {#each rows[0] as { platform } (platform)}
          <th scope="col">{platformTitles[platform]}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as row, rowIndex (row[0].policy)}
        <tr>
          {#if hasPolicy}<th scope="row">{policyTitles[row[0].policy]}</th>{/if}
          {#each row as { platform, policy }, index (platform)}
            <td data-testid="compare-{platform}{hasPolicy ? `-${policy}` : ''}">
              <VerdictCell
                platform={platformTitles[platform]}
                verdict={verdicts[rowIndex * row.length + index]}
                isChosen={platform === race.subject.platform && policy === race.subject.policy}
                onclick={() => race.change({ platform, policy })}
              />
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  table {
    max-width: 100rem;
    table-layout: fixed;
  }

  caption {
    padding: var(--space-2) var(--space-3) 0;
    text-align: left;
  }

  .data-table th {
    padding-inline: var(--space-3);
  }

  .data-table td {
    padding: var(--space-1);
  }

  .data-table tbody tr:last-child > * {
    border: 0;
  }

  @media (max-width: 759px) {
    table,
    caption,
    tbody {
      display: block;
    }

    thead {
      display: none;
    }

    tr {
      display: grid;
      grid-template-columns: 1fr 1fr;
      border-top: 1px solid var(--border);
      margin-top: var(--space-2);
    }

    .data-table :is(th, td) {
      border: 0;
    }

    .data-table th {
      grid-column: 1 / -1;
      font-weight: 600;
    }
  }
</style>
