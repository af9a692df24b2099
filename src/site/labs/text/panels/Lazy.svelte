<script lang="ts" generics="Given extends object">
  import { untrack, type Component } from 'svelte';

  interface Props {
    load(): Promise<{ default: Component<Given> }>;
    props: NoInfer<Given>;
  }

  const { load, props }: Props = $props();
  const loading = untrack(() => load());
</script>

{#await loading}
  <p class="muted">Loading…</p>
{:then { default: Loaded }}
  <Loaded {...props} />
{:catch}
  <p role="alert">This part could not be loaded. Check the connection, then reload the page.</p>
{/await}

<style>
  p {
    padding: var(--space-3);
    font-size: var(--size-sm);
  }
</style>
