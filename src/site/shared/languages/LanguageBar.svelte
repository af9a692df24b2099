<!-- A page without C or Python in use should not carry their code, so the bar itself loads late. -->
<script lang="ts">
  import Lazy from '../components/Lazy.svelte';

  const { lang }: { lang: string | undefined } = $props();
</script>

{#key lang}
  {#if lang}<Lazy quiet load={() => import('./DownloadBar.svelte')} props={{ lang }} />{/if}
{/key}
