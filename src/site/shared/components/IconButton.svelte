<script lang="ts">
  import type { Component } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    icon: Component;
    /** Its name, and its tooltip unless it is given a `title`. */
    label: string;
  }

  const { icon: Icon, label, class: look = 'quiet', ...attributes }: Props = $props();
</script>

<button class={['button icon', look]} aria-label={label} title={label} {...attributes}>
  <Icon />
</button>
