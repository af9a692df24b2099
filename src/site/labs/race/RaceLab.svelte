<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { untrack } from 'svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import Toolbar from '../../shared/components/Toolbar.svelte';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import ActionMenu from './actions/ActionMenu.svelte';
  import Panels from './panels/Panels.svelte';
  import CheckCode from './program/CheckCode.svelte';
  import CodePane from './program/CodePane.svelte';
  import OwnProgram from './program/OwnProgram.svelte';
  import { Race } from './race.svelte.ts';
  import Choice from './setup/Choice.svelte';
  import { scenarioNamed, scenarios, stateOf } from './setup/scenarios.ts';
  import Settings from './setup/Settings.svelte';
  import type { RaceState } from './setup/state.ts';
  import Stepper from './stepper/Stepper.svelte';
  import Story from './stepper/Story.svelte';

  const { initial, embedded, onchange, open, actions }: LabProps<RaceState> = $props();
  const race = untrack(() => new Race(initial, embedded));
  // Findings need the page, so it then scrolls past the stepper to them.
  const showsSearch = $derived(race.state.view === 'sweep' || race.state.view === 'findings');
  const openScenario = (id: string): void => open(stateOf(scenarioNamed(id)!));
  let share = $state(64);

  $effect(() => onchange(race.state));
</script>

{#snippet way(title: string, isChosen: boolean, onclick: () => void)}
  <button class="button quiet" aria-pressed={isChosen} {onclick}>{title}</button>
{/snippet}

<Toolbar end={actions}>
  {#if embedded}
    <Settings {race} />
  {:else}
    <div class="ways" role="group" aria-label="Ways in">
      {@render way('Step through a run', !race.isChecking, () => race.set({ checks: undefined }))}
      {@render way('Check your code', race.isChecking, () => race.check())}
    </div>
    {#if !race.isChecking}
      {@const value = scenarioNamed(race.state.scenario)?.id ?? ''}
      <Choice id="scenario-picker" label="Scenario" grows {value} onpick={openScenario}>
        <option value="" disabled hidden>Your own</option>
        {#each scenarios as { id, title } (id)}<option value={id}>{title}</option>{/each}
      </Choice>
      <button id="wasi-scenario" class="button" onclick={() => openScenario('wasi-list')}>
        <Cpu /> Try a WASI program
      </button>
    {/if}
    <OwnProgram {race} />
  {/if}
  <button
    class="button primary"
    onclick={() => race.findRaces()}
    onpointerenter={() => race.exploration.warmUp()}
  >
    <ScanSearch /> Find races
  </button>
</Toolbar>

{#snippet stepper()}<Stepper {race} />{/snippet}

{#if race.isChecking}
  <CheckCode {race} />
{:else}
  {#if !embedded}<Toolbar><Settings {race} /></Toolbar>{/if}
  <Story {race} />
  <div class="below" class:scrolls={showsSearch}>
    <SplitPane label="Stepper height" direction="column" bind:share>
      {#snippet first()}
        {#if race.reader.kind === 'code'}
          <SplitPane label="Code width" share={36} second={stepper}>
            {#snippet first()}<CodePane {race} />{/snippet}
          </SplitPane>
        {:else}
          {@render stepper()}
        {/if}
      {/snippet}
      {#snippet second()}<div id="race-panels" class="fill"><Panels {race} /></div>{/snippet}
    </SplitPane>
  </div>
{/if}

{#key race.menu}
  {#if race.menu}<ActionMenu {race} />{/if}
{/key}

<style>
  /* Says why a pane has nothing else in it. */
  :global(.vacant) {
    margin: auto;
    padding: var(--space-5) var(--space-4);
    color: var(--text-muted);
    font-size: var(--size-sm);
    text-align: center;
    overflow-wrap: anywhere;
  }

  .ways {
    display: flex;
    margin-right: var(--space-2);
    border-radius: var(--radius);
    box-shadow: inset 0 0 0 1px var(--border-strong);
    background: var(--surface);

    & > .button {
      flex: 1 1 auto;
    }
  }

  :global([data-layout='lab']) .scrolls #race-panels {
    min-height: 100dvh;
  }

  @media (max-width: 520px) {
    .ways {
      flex-basis: 100%;
      margin: 0;
    }

    /* It is in the list too. */
    #wasi-scenario {
      display: none;
    }
  }

  /* So that the step buttons stay in view beside the code too. */
  @media (max-width: 760px) {
    :global([data-layout='lab']) .below :global(.first > .split > .second:has(> .timeline)) {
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

      &.scrolls,
      &.scrolls > :global(.split > .second) {
        flex: none;
      }

      &.scrolls > :global(.split > .first) {
        flex: 0 0 max(24rem, 100dvh - 24rem);
      }

      &.scrolls > :global(.split > [role='separator']) {
        pointer-events: none;
      }
    }
  }
</style>
