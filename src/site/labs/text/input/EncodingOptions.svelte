<script lang="ts">
  import { encodingGroups } from '../../../../inspect/basics/index.ts';
</script>

{#each Object.entries(encodingGroups) as [label, names] (label)}
  <optgroup {label}>
    {#each names as name (name)}<option>{name}</option>{/each}
  </optgroup>
{/each}
