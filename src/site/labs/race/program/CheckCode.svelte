<script lang="ts">
  import Lazy from '../../../shared/components/Lazy.svelte';
  import Pane from '../../../shared/components/Pane.svelte';
  import SplitPane from '../../../shared/components/SplitPane.svelte';
  import Toolbar from '../../../shared/components/Toolbar.svelte';
  import type { Race } from '../race.svelte.ts';
  import { scrollable } from '../scroll.ts';
  import ExplorePanel from '../search/ExplorePanel.svelte';
  import CodePane from './CodePane.svelte';
  import ProgramControls from './ProgramControls.svelte';

  const { race }: { race: Race } = $props();
  const { platform } = $derived(race.subject);
</script>

{#snippet code()}<CodePane {race} />{/snippet}

{#snippet inputs()}
  <div class="inputs fill">
    <Toolbar><ProgramControls {race} /></Toolbar>
    <Lazy load={() => import('../files/FilesPanel.svelte')} props={{ race }} />
  </div>
{/snippet}

<div class="check fill">
  <SplitPane label="Code width">
    {#snippet first()}
      <SplitPane label="Code height" direction="column" share={56} first={code} second={inputs} />
    {/snippet}
    {#snippet second()}
      <div id="race-panels" class="fill">
        <Pane title="What it survives">
          {#snippet aside()}{#if platform !== 'linux'}<span>On {platform}</span>{/if}{/snippet}
          <div {...scrollable('Results')} style:position="relative"><ExplorePanel {race} /></div>
        </Pane>
      </div>
    {/snippet}
  </SplitPane>
</div>

<style>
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
