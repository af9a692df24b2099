<script lang="ts">
  import { verdictLooks } from '../stepper/story.ts';
  import { cellsOf, letterOf, type Swept } from './outcomes.ts';

  interface Props {
    swept: Swept;
    selected: number;
    onopen(point: number): void;
  }

  let { swept, selected = $bindable(), onopen }: Props = $props();
  const narrowestCell = 13;
  const narrowestWithLetter = 34;
  let width = $state(0);
  let hovered = $state<number>();
  const cells = $derived(cellsOf(swept, Math.floor(width / narrowestCell)));
  const hasLetters = $derived(width / swept.totalPoints >= narrowestWithLetter);
  const last = $derived(Math.max(0, swept.points.length - 1));

  function describe(point: number): string {
    const index = swept.points[point];
    if (index === undefined) return 'No point has been run yet.';
    const { verdict } = swept.outcomes[index];
    return `Point ${point}, outcome ${letterOf(index)}: ${verdict}. Before ${swept.calls[point] ?? 'a later call'}`;
  }

  function pointUnder({ target }: Event): number | undefined {
    const cell = (target as Element).closest<HTMLElement>('[data-point]');
    return cell ? Number(cell.dataset.point) : undefined;
  }

  function click(event: MouseEvent): void {
    const point = pointUnder(event);
    if (point !== undefined) onopen(point);
  }

  function navigate(event: KeyboardEvent): void {
    const page = Math.ceil(swept.totalPoints / 20);
    const near = { ArrowLeft: -1, ArrowRight: 1, ArrowDown: -1, ArrowUp: 1 };
    const by = { ...near, PageDown: -page, PageUp: page, Home: -last, End: last }[event.key];
    if (by !== undefined) selected = Math.max(0, Math.min(last, selected + by));
    else if (event.key === 'Enter' || event.key === ' ') onopen(selected);
    else return;
    hovered = undefined;
    event.preventDefault();
  }
</script>

<div class="stack tight">
  <div
    bind:clientWidth={width}
    role="slider"
    tabindex="0"
    aria-label="Points. Enter opens one in the stepper"
    aria-valuemin={0}
    aria-valuemax={last}
    aria-valuenow={selected}
    aria-valuetext={describe(selected)}
    onkeydown={navigate}
    onclick={click}
    onpointermove={(event) => (hovered = pointUnder(event))}
    onpointerleave={() => (hovered = undefined)}
  >
    {#each cells as { from, end, worst } (from)}
      {@const index = worst === undefined ? undefined : swept.points[worst]}
      {@const kind = index === undefined ? undefined : verdictLooks[swept.outcomes[index].verdict]}
      <span
        class="badge {kind?.tone}"
        class:selected={kind && selected >= from && selected < end}
        data-point={worst}
      >
        {kind?.sign}{hasLetters && index !== undefined ? ` ${letterOf(index)}` : ''}
      </span>
    {/each}
  </div>
  <p class="muted small truncate">{describe(hovered ?? selected)}</p>
</div>

<style>
  [role='slider'] {
    display: flex;
    gap: 1px;
    outline-offset: 3px;
  }

  .badge {
    display: grid;
    flex: 1 1 0;
    place-content: center;
    min-width: 0;
    max-width: 4rem;
    height: 1.75rem;
    padding: 0;
    border-radius: 3px;
    font-family: var(--font-code);
    font-weight: 700;
  }

  [data-point] {
    box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--tone) 35%, transparent);
    cursor: pointer;
  }

  .badge.danger {
    background: var(--danger);
    color: var(--surface);
  }

  .selected {
    z-index: 1;
    outline: 2px solid var(--text);
  }
</style>
