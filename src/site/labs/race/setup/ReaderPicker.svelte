<script lang="ts">
  import type { Race } from '../race.svelte.ts';
  import { guestReaders, keysOf, portableReaders, traitsOf } from './choices.ts';
  import type { Reader } from './state.ts';

  const { race }: { race: Race } = $props();
  const { reader } = $derived(race.subject);

  const guests = keysOf(guestReaders).map((id) => ({ kind: 'guest' as const, id }));
  const isZig = ({ id }: { id: string }): boolean => id.startsWith('zig-');
  const groups: Record<string, Reader[]> = $derived({
    'Portable iterator': keysOf(portableReaders).map((id) => ({ kind: 'portable', id })),
    'WASI programs': guests.filter((guest) => !isZig(guest)),
    'Zig 0.11’s std.fs': guests.filter(isZig),
    'Your own': [
      reader.kind === 'code' ? reader : race.code,
      ...(race.program ? [race.program] : []),
    ],
  });
  const keyOf = (one: Reader): string => ('id' in one ? `${one.kind}:${one.id}` : one.kind);

  function pick(key: string): void {
    const readers = Object.values(groups).flat();
    const picked = readers.find((one) => keyOf(one) === key)!;
    if (picked.kind === 'code') race.useProgram(picked);
    else race.change({ reader: picked });
  }
</script>

<label class="labelled">
  <span>Reader</span>
  <select class="field" value={keyOf(reader)} onchange={(event) => pick(event.currentTarget.value)}>
    {#each Object.entries(groups) as [label, readers] (label)}
      <optgroup {label}>
        {#each readers as one (keyOf(one))}
          <option value={keyOf(one)}>{traitsOf(one).title}</option>
        {/each}
      </optgroup>
    {/each}
  </select>
</label>

<style>
  select {
    width: 12.5rem;
  }
</style>
