<script lang="ts" generics="Given extends object">
  import { untrack, type Component } from 'svelte';

  interface Props {
    load(): Promise<{ default: Component<Given> }>;
    props: NoInfer<Given>;
    /** Shows nothing while it loads, for a part that may itself show nothing. */
    quiet?: boolean;
  }

  const { load, props, quiet }: Props = $props();
  const loading = untrack(() => load());
</script>

{#await loading}
  {#if !quiet}<p class="pane-body muted">Loading…</p>{/if}
{:then { default: Loaded }}
  <Loaded {...props} />
{:catch}
  <p class="pane-body invalid" role="alert">
    This part could not be loaded. Check the connection, then reload the page.
  </p>
{/await}
