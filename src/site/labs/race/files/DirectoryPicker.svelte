<script lang="ts">
  import { escapeName, FileSystem } from '../../../../fs/index.ts';
  import type { Race } from '../race.svelte.ts';
  import Choice from '../setup/Choice.svelte';
  import { directoriesOf } from './directories.ts';

  const { race, snapshot }: { race: Race; snapshot: Uint8Array } = $props();
  const { directory } = $derived(race.subject);
  const directories = $derived(directoriesOf(FileSystem.load(snapshot)));
  const titles = $derived(
    Object.fromEntries([...directories, directory].map((path) => [path, escapeName(path)])),
  );
</script>

<Choice
  label="Directory"
  {titles}
  value={directory}
  onpick={(directory) => race.change({ directory })}
/>
