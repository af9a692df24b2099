<script lang="ts">
  import { untrack } from 'svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import Toolbar from '../../shared/components/Toolbar.svelte';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import { StartingFiles } from './files/starting-files.svelte.ts';
  import Panels from './panels/Panels.svelte';
  import CheckCode from './program/CheckCode.svelte';
  import CodePane from './program/CodePane.svelte';
  import OwnProgram from './program/OwnProgram.svelte';
  import { Race } from './race.svelte.ts';
  import FindRaces from './search/FindRaces.svelte';
  import ScenarioPicker from './setup/ScenarioPicker.svelte';
  import Settings from './setup/Settings.svelte';
  import type { RaceState } from './setup/state.ts';
  import Ways from './setup/Ways.svelte';
  import Stepper from './stepper/Stepper.svelte';
  import Story from './stepper/Story.svelte';

  const { initial, embedded, onchange, open, actions }: LabProps<RaceState> = $props();
  const race = untrack(() => new Race(initial, embedded));
  const files = new StartingFiles(race);
  // Findings need the page, so it then scrolls past the stepper to them.
  const showsSearch = $derived(race.view === 'sweep' || race.view === 'findings');
  let share = $state(64);

  $effect(() => onchange(race.state));
</script>

{#if embedded}
  <Toolbar end={actions}><Settings {race} embedded /><FindRaces {race} /></Toolbar>
{:else}
  <Toolbar end={actions}>
    <Ways {race} />
    {#if !race.isChecking}<ScenarioPicker scenario={race.scenario} {open} />{/if}
    <OwnProgram {race} {files} />
    <FindRaces {race} />
  </Toolbar>
{/if}

{#snippet stepper()}<Stepper {race} {embedded} />{/snippet}

{#if race.isChecking}
  <CheckCode {race} {files} />
{:else}
  {#if !embedded}<Toolbar><Settings {race} embedded={false} /></Toolbar>{/if}
  <Story {race} />
  <div class="below" class:scrolls={showsSearch}>
    <SplitPane label="Stepper height" direction="column" bind:share>
      {#snippet first()}
        {#if race.subject.reader.kind === 'code'}
          <SplitPane label="Code width" share={36} second={stepper}>
            {#snippet first()}<CodePane {race} {embedded} />{/snippet}
          </SplitPane>
        {:else}
          {@render stepper()}
        {/if}
      {/snippet}
      {#snippet second()}<div id="race-panels"><Panels {race} {files} {embedded} /></div>{/snippet}
    </SplitPane>
  </div>
{/if}

<style>
  #race-panels {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }

  :global([data-layout='lab']) .scrolls #race-panels {
    min-height: 100dvh;
  }

  /* So that the step buttons stay in view beside the code too. */
  @media (max-width: 760px) {
    :global([data-layout='lab'])
      .below
      > :global(.split > .first > .split > .second:has(> .timeline)) {
      display: contents;

      & > :global(.split) {
        border-top: 1px solid var(--border);
      }
    }
  }

  /* In a short window the page scrolls, sooner than squeeze the panes to nothing. */
  @media (min-width: 761px) {
    :global([data-layout='lab']) .below {
      display: flex;
      flex: 1 0 35rem;
      min-height: 0;

      &.scrolls {
        flex: none;
      }

      &.scrolls > :global(.split > .first) {
        flex: 0 0 max(24rem, 100dvh - 24rem);
      }

      &.scrolls > :global(.split > .second) {
        flex: none;
      }

      &.scrolls > :global(.split > [role='separator']) {
        pointer-events: none;
      }
    }
  }
</style>
