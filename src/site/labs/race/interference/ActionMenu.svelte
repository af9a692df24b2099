<script lang="ts">
  import { onMount } from 'svelte';
  import { Errno } from '../../../../fs/index.ts';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import type { RaceAction } from '../setup/state.ts';
  import type { Offer } from './offers.ts';

  interface Props {
    title: string;
    offers: Offer[];
    anchor: HTMLElement;
    onpick(action: RaceAction): void;
    onclose(): void;
  }

  const { title, offers, anchor, onpick, onclose }: Props = $props();
  const errnos = Object.keys(Errno).sort();
  const gap = 4;
  let menu: HTMLElement;
  let problem = $state<string>();

  onMount(() => {
    menu.showPopover();
    const { left, top, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = menu;
    const { clientWidth } = document.documentElement;
    const fitsBelow = bottom + gap + height <= innerHeight;
    const y = fitsBelow ? bottom + gap : top - gap - height;
    menu.style.left = `${scrollX + Math.max(gap, Math.min(left, clientWidth - width - gap))}px`;
    menu.style.top = `${scrollY + Math.max(gap, y)}px`;
    menu.querySelector('button')?.focus();
  });

  function pick(event: SubmitEvent & { currentTarget: HTMLFormElement }, offer: Offer): void {
    event.preventDefault();
    const values = [...new FormData(event.currentTarget).values()].map(String);
    let action: RaceAction;
    try {
      action = offer.action(values);
    } catch (error) {
      return void (problem = errorMessage(error));
    }
    menu.hidePopover();
    onpick(action);
  }

  function moveFocus(event: KeyboardEvent): void {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const buttons = [...menu.querySelectorAll('button')];
    const from = buttons.indexOf(event.target as HTMLButtonElement);
    if (!by || from === -1) return;
    event.preventDefault();
    buttons.at((from + by) % buttons.length)!.focus();
  }
</script>

<div
  bind:this={menu}
  popover="auto"
  role="dialog"
  tabindex="-1"
  aria-label={title}
  onkeydown={moveFocus}
  ontoggle={(event) => event.newState === 'closed' && onclose()}
>
  <p class="muted">{title}</p>
  {#each offers as offer (offer.title)}
    <form onsubmit={(event) => pick(event, offer)}>
      {#if offer.fields.length > 0}<span class="label">{offer.title}</span>{/if}
      {#each offer.fields as { label, value, isErrno } (label)}
        {#if isErrno}
          <select class="field" name={label} aria-label={label} {value}>
            {#each errnos as errno (errno)}<option>{errno}</option>{/each}
          </select>
        {:else}
          <input
            class="field"
            name={label}
            aria-label={label}
            {value}
            required
            autocomplete="off"
          />
        {/if}
      {/each}
      {#if offer.fields.length > 0}
        <button class="button verb" aria-label={offer.title}>{offer.title.split(' ')[0]}</button>
      {:else}
        <button class="button whole"><span>{offer.title}</span></button>
      {/if}
    </form>
  {/each}
  {#if problem}<p class="callout danger" role="alert">{problem}</p>{/if}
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

  p {
    padding: 0 var(--space-2) var(--space-1);
    font-size: var(--size-xs);
  }

  form {
    --control-height: 1.875rem;
    display: flex;
    align-items: center;
    gap: var(--space-1);
    margin-top: var(--space-1);
  }

  .label {
    flex: 0 0 7.5rem;
    padding-left: var(--space-2);
    font-size: var(--size-sm);
  }

  .verb {
    width: 4.5rem;
    padding: 0;
  }

  .whole {
    flex: 1;
    justify-content: start;
    min-width: 0;
    padding-inline: var(--space-2);
  }

  span {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .field {
    flex: 1 1 0;
    width: 0;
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
