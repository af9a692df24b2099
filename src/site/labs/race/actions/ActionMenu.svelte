<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { Errno } from '../../../../fs/index.ts';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import type { Race } from '../race.svelte.ts';
  import type { Offer } from './offers.ts';

  const { race }: { race: Race } = $props();
  const menu = untrack(() => race.menu!);
  const errnos = Object.keys(Errno).sort();
  const gap = 4;
  let box: HTMLElement;
  let problem = $state<string>();

  onMount(() => {
    box.showPopover();
    const { left, top, bottom } = menu.anchor.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = box;
    const { clientWidth } = document.documentElement;
    const y = bottom + gap + height <= innerHeight ? bottom + gap : top - gap - height;
    box.style.left = `${scrollX + Math.max(gap, Math.min(left, clientWidth - width - gap))}px`;
    box.style.top = `${scrollY + Math.max(gap, y)}px`;
    box.querySelector('button')?.focus();
  });

  function pick(event: SubmitEvent & { currentTarget: HTMLFormElement }, offer: Offer): void {
    event.preventDefault();
    try {
      const action = offer.action(...[...new FormData(event.currentTarget).values()].map(String));
      box.hidePopover();
      menu.onpick(action);
    } catch (error) {
      problem = errorMessage(error);
    }
  }

  function moveFocus(event: KeyboardEvent): void {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const buttons = [...box.querySelectorAll('button')];
    const from = buttons.indexOf(event.target as HTMLButtonElement);
    if (!by || from === -1) return;
    event.preventDefault();
    buttons.at((from + by) % buttons.length)!.focus();
  }
</script>

<div
  bind:this={box}
  popover="auto"
  role="dialog"
  tabindex="-1"
  aria-label={menu.title}
  onkeydown={moveFocus}
  ontoggle={({ newState }) =>
    newState === 'closed' && race.menu === menu && (race.menu = undefined)}
>
  <p class="muted small">{menu.title}</p>
  {#each menu.offers as offer (offer.title)}
    {@const fields = Object.entries(offer.fields)}
    <form class="beside tight" onsubmit={(event) => pick(event, offer)}>
      {#if fields.length === 0}
        <button class="button whole"><span class="truncate">{offer.title}</span></button>
      {:else}
        <span class="label truncate">{offer.title}</span>
        {#each fields as [name, value] (name)}
          {#if name === 'Errno'}
            <select class="field" {name} aria-label={name} {value}>
              {#each errnos as errno (errno)}<option>{errno}</option>{/each}
            </select>
          {:else}
            <input class="field" {name} aria-label={name} {value} required autocomplete="off" />
          {/if}
        {/each}
        <button class="button verb" aria-label={offer.title}>{offer.title.split(' ')[0]}</button>
      {/if}
    </form>
  {/each}
  {#if problem}<p class="callout danger small" role="alert">{problem}</p>{/if}
</div>

<style>
  [popover] {
    position: absolute;
    inset: 0 auto auto 0;
    width: min(26rem, 100vw - 2 * var(--space-2));
    max-height: calc(100dvh - 2 * var(--space-2));
    margin: 0;
    padding: var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    color: inherit;
    box-shadow: var(--shadow);
  }

  .muted,
  .label,
  .whole {
    padding-inline: var(--space-2);
  }

  form,
  .callout {
    --control-height: 1.875rem;
    margin-top: var(--space-1);
  }

  .label {
    flex: 0 0 8rem;
    font-size: var(--size-sm);
  }

  .verb {
    width: 4.5rem;
  }

  .whole,
  .field {
    flex: 1 1 0;
    justify-content: start;
    width: 0;
  }

  .field {
    font-family: var(--font-code);
  }

  /* Two names have no room beside their label. */
  @media (max-width: 440px) {
    form:has(input + input) {
      flex-wrap: wrap;

      & .label {
        flex-basis: 100%;
      }
    }
  }
</style>
