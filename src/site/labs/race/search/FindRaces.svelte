<script lang="ts">
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import type { Race } from '../race.svelte.ts';

  const { race }: { race: Race } = $props();
</script>

<button
  class="button primary"
  onclick={() => race.findRaces()}
  onpointerenter={() => race.exploration.sandbox.warmUp()}
>
  <ScanSearch /> Find races
</button>
