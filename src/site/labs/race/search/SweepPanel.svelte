<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Radar from '@lucide/svelte/icons/radar';
  import Square from '@lucide/svelte/icons/square';
  import { describeAction } from '../../../../race/engine.ts';
  import { counted } from '../../../shared/components/counts.ts';
  import { offersAt } from '../actions/offers.ts';
  import type { Race } from '../race.svelte.ts';
  import Conclusion from './Conclusion.svelte';
  import { coverageOf } from './outcomes.ts';
  import PointStrip from './PointStrip.svelte';
  import SweepOutcomes from './SweepOutcomes.svelte';

  const { race }: { race: Race } = $props();
  const { sweep, sweptAction: action } = $derived(race);
  const { swept, end, status, isBusy } = $derived(sweep);
  const { order } = $derived(describeAction(action));
  const dangerous = $derived(
    swept?.points.filter((index) => /^(damage|silent)$/.test(swept.outcomes[index].verdict)).length,
  );
  const news = $derived.by(() => {
    if (swept) return coverageOf(swept, isBusy ? null : end ? end.stoppedBy : 'signal');
    if (isBusy) return 'Making the undisturbed run…';
    if (!race.undisturbed) return 'Run the program first.';
    if (status === 'stopped') return 'Stopped during the undisturbed run, so no point was covered.';
    return 'Tries this action just before each file system call, and groups the results.';
  });
  let selected = $state(0);

  function open(point: number): void {
    selected = point;
    void race.openPoint(point, [action]);
  }

  function chooseAction({ currentTarget: anchor }: { currentTarget: HTMLElement }): void {
    const offers = offersAt(race.run?.nodes ?? [], 0, race.subject.directory);
    const title = 'What to do before each call';
    race.menu = { anchor, title, offers, onpick: (swept) => race.set({ swept }) };
  }
</script>

<div class="pane-body">
  <div class="cluster">
    <button
      class="button"
      style:max-width="min(100%, 24rem)"
      aria-haspopup="dialog"
      aria-label="Action to sweep: {order}"
      onclick={chooseAction}
    >
      <span class="truncate">{order}</span>
      <ChevronDown />
    </button>
    <button
      class={['button', !isBusy && 'primary']}
      disabled={!race.undisturbed}
      onclick={() => (isBusy ? sweep.stop() : race.startSweep(action))}
      onpointerenter={() => sweep.warmUp()}
    >
      {#if isBusy}<Square /> Stop the sweep{:else}<Radar /> Sweep{/if}
    </button>
    <p class="muted" role="status" aria-busy={isBusy} data-testid="coverage">{news}</p>
  </div>
  {#if swept?.totalPoints}<PointStrip {swept} bind:selected onopen={open} />{/if}
  {#if dangerous}
    <p class="callout danger" data-testid="dangerous">
      <strong>Dangerous at {counted(dangerous, 'point')}:</strong>
      a file is damaged, or the result is wrong and the caller cannot tell.
    </p>
  {/if}
  {#if end?.actionErrors?.length}
    {@const errors = end.actionErrors}
    <p class="muted">
      The action could not be done at {counted(errors.length, 'point')}: {errors[0].error}
    </p>
  {/if}
  <Conclusion search={sweep} {race} />
  {#if swept}<SweepOutcomes {swept} onopen={open} />{/if}
</div>
