<script lang="ts">
  import { untrack } from 'svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import Toolbar from '../../shared/components/Toolbar.svelte';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import { StartingFiles } from './files/starting-files.svelte.ts';
  import Panels from './panels/Panels.svelte';
  import OwnProgram from './program/OwnProgram.svelte';
  import { Race } from './race.svelte.ts';
  import ScenarioPicker from './setup/ScenarioPicker.svelte';
  import Settings from './setup/Settings.svelte';
  import type { RaceState } from './setup/state.ts';
  import Stepper from './stepper/Stepper.svelte';
  import Story from './stepper/Story.svelte';

  const { initial, embedded, onchange, open, actions }: LabProps<RaceState> = $props();
  const race = new Race(untrack(() => initial));
  const files = new StartingFiles(race);
  const showsSweep = $derived(race.view === 'sweep');
  // A sweep's outcomes need more room than the other tabs.
  let share = $derived(showsSweep ? 50 : 64);

  $effect(() => onchange(race.state));
</script>

{#if embedded}
  <Toolbar end={actions}><Settings {race} embedded /></Toolbar>
{:else}
  <Toolbar end={actions}>
    <ScenarioPicker scenario={race.scenario} {open} />
    <OwnProgram {race} {files} />
  </Toolbar>
  <Toolbar><Settings {race} embedded={false} /></Toolbar>
{/if}

<Story {race} />

<div class="below">
  <SplitPane label="Stepper height" direction="column" bind:share>
    {#snippet first()}<Stepper {race} {embedded} />{/snippet}
    {#snippet second()}<Panels {race} {files} {embedded} />{/snippet}
  </SplitPane>
</div>

<style>
  /* In a short window the page scrolls, sooner than squeeze the panes to nothing. */
  @media (min-width: 761px) {
    :global([data-layout='lab']) .below {
      display: flex;
      flex: 1 0 35rem;
      min-height: 0;
    }
  }
</style>
