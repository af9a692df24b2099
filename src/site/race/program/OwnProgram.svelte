<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { errorMessage } from '../../components/error-message.ts';
  import type { Race } from '../race.svelte.ts';
  import ProgramDialog from './ProgramDialog.svelte';

  const { race }: { race: Race } = $props();
  let isOpen = $state(false);
  let problem = $state<string>();

  async function take(file: File): Promise<void> {
    try {
      const bytes = await (await import('./read-program.ts')).readProgram(file);
      const { reader, directory } = race.subject;
      const args = reader.kind === 'program' ? reader.args : directory;
      race.useProgram({ kind: 'program', name: file.name, bytes, args });
      isOpen = false;
    } catch (error) {
      problem = `${file.name}: ${errorMessage(error)}`;
      isOpen = true;
    }
  }

  function allowDrop(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }

  function drop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    void take(file);
  }

  function show(): void {
    problem = undefined;
    isOpen = true;
  }
</script>

<svelte:window ondragover={allowDrop} ondrop={drop} />

<button class="button" aria-haspopup="dialog" onclick={show}><Upload /> Your program</button>
{#if isOpen}<ProgramDialog {problem} onfile={take} onclose={() => (isOpen = false)} />{/if}
