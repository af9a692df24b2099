<script lang="ts">
  import Pane from '../../../shared/components/Pane.svelte';
  import SplitPane from '../../../shared/components/SplitPane.svelte';
  import Toolbar from '../../../shared/components/Toolbar.svelte';
  import type { StartingFiles } from '../files/starting-files.svelte.ts';
  import type { Race } from '../race.svelte.ts';
  import ExplorePanel from '../search/ExplorePanel.svelte';
  import type { OwnReader } from '../setup/state.ts';
  import Note from '../stepper/Note.svelte';
  import CodePane from './CodePane.svelte';
  import ProgramControls from './ProgramControls.svelte';

  const { race, files }: { race: Race; files: StartingFiles } = $props();
  const { reader, platform } = $derived(race.subject);

  function searchOnShortcut(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    if (document.querySelector('dialog[open]')) return;
    event.preventDefault();
    event.stopPropagation();
    race.findRaces();
  }
</script>

<svelte:window onkeydowncapture={searchOnShortcut} />

{#snippet code()}<CodePane {race} embedded={false} />{/snippet}

{#snippet inputs()}
  <div class="inputs">
    <Toolbar><ProgramControls {race} program={reader as OwnReader} /></Toolbar>
    {#await import('../files/FilesPanel.svelte') then { default: FilesPanel }}
      <FilesPanel {files} forCode />
    {:catch}
      <Note role="alert">The files could not be loaded. Reload to try again.</Note>
    {/await}
  </div>
{/snippet}

<div class="check">
  <SplitPane label="Code width">
    {#snippet first()}
      <SplitPane label="Code height" direction="column" share={56} first={code} second={inputs} />
    {/snippet}
    {#snippet second()}
      <div id="race-panels">
        <Pane title="What it survives">
          {#snippet aside()}{#if platform !== 'linux'}<span>On {platform}</span>{/if}{/snippet}
          <!-- It scrolls, so the keyboard has to reach it. -->
          <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
          <div class="results" role="group" aria-label="Results" tabindex="0">
            <ExplorePanel {race} />
          </div>
        </Pane>
      </div>
    {/snippet}
  </SplitPane>
</div>

<style>
  .check,
  .inputs,
  #race-panels {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }

  .results {
    position: relative;
    overflow: auto;
    outline-offset: -2px;
  }

  /* Stacked, the scorecard comes straight after the code. */
  @media (max-width: 760px) {
    .check :global(:is(.split, .side):has(.inputs)) {
      display: contents;
    }

    .inputs {
      order: 1;
      border-top: 1px solid var(--border);
    }
  }
</style>
