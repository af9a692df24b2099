<script lang="ts">
  import { onMount } from 'svelte';
  import { Errno } from '../../../fs/index.ts';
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

  onMount(() => {
    menu.showPopover();
    const { left, top, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = menu;
    const { clientWidth } = document.documentElement;
    const y = bottom + gap + height <= innerHeight ? bottom + gap : top - gap - height;
    menu.style.left = `${scrollX + Math.max(gap, Math.min(left, clientWidth - width - gap))}px`;
    menu.style.top = `${scrollY + Math.max(gap, y)}px`;
    menu.querySelector('button')?.focus();
  });

  function pick(event: SubmitEvent & { currentTarget: HTMLFormElement }, offer: Offer): void {
    event.preventDefault();
    const values = [...new FormData(event.currentTarget).values()].map(String);
    const action = offer.action(values);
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
      <button class="button quiet"><span>{offer.title}</span></button>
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
    </form>
  {/each}
</div>

<style>
  [popover] {
    position: absolute;
    inset: 0 auto auto 0;
    width: min(22rem, 100vw - 2 * var(--space-2));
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
    gap: var(--space-1);
    margin-top: 2px;
  }

  .button.quiet {
    flex: 1 0 8.25rem;
    justify-content: start;
    min-width: 0;
    color: var(--text);
  }

  span {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .field {
    flex: 1000 1 0;
    width: 0;
    font-family: var(--font-code);
  }
</style>
