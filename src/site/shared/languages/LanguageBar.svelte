<!-- A page without C or Python in use should not carry their code, so the bar itself loads late. -->
<script lang="ts">
  const { lang }: { lang: string | undefined } = $props();
</script>

{#if lang}
  {#await import('./DownloadBar.svelte') then { default: DownloadBar }}
    {#key lang}<DownloadBar {lang} />{/key}
  {:catch}
    <p class="callout danger" role="alert">
      This language could not be loaded. Reload to try again.
    </p>
  {/await}
{/if}
