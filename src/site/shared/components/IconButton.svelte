<script lang="ts">
  import type { Component } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    icon: Component;
    /** Its name, and its tooltip unless it is given a `title`. */
    label: string;
    bordered?: boolean;
  }

  const { icon: Icon, label, bordered, class: look, ...attributes }: Props = $props();
</script>

<button
  class={['button icon', !bordered && 'quiet', look]}
  aria-label={label}
  title={label}
  {...attributes}
>
  <Icon />
</button>
