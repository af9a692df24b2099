<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { languageOfFile } from '../../../../languages/catalogue.ts';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import { syntaxOf } from '../../../shared/editor/selection.ts';
  import { droppedItems } from '../../../shared/workspace/transfer/dropped-items.ts';
  import type { StartingFiles } from '../files/starting-files.svelte.ts';
  import type { Race } from '../race.svelte.ts';
  import { defaultArguments } from '../setup/retarget.ts';
  import ProgramDialog from './ProgramDialog.svelte';

  const { race, files }: { race: Race; files: StartingFiles } = $props();
  let isOpen = $state(false);
  let problem = $state<string>();

  async function take(file: File): Promise<void> {
    try {
      const name = file.name.toLowerCase();
      if (syntaxOf(name) !== 'plaintext') {
        const code = await (await import('./read-program.ts')).readCode(file);
        return useCode(code, languageOfFile(name)?.id);
      }
      const bytes = await (await import('./read-program.ts')).readProgram(file);
      const { reader, directory } = race.subject;
      const last = reader.kind === 'program' ? reader : { args: defaultArguments(directory) };
      race.useProgram({ ...last, kind: 'program', name: file.name, bytes });
      isOpen = false;
    } catch (error) {
      problem = `${file.name}: ${errorMessage(error)}`;
      isOpen = true;
    }
  }

  function useCode(code: string, lang?: string): void {
    race.useProgram({ kind: 'code', code, ...(lang && { lang }), args: '' });
    race.check();
    isOpen = false;
  }

  function allowDrop(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }

  /** One file is meant as a program. A zip, a folder or several files are meant as the tree. */
  function drop(event: DragEvent): void {
    const items = event.dataTransfer ? droppedItems(event.dataTransfer) : [];
    const [first] = items;
    if (!first) return;
    event.preventDefault();
    if (items.length === 1 && first instanceof File && !/\.zip$/i.test(first.name)) {
      return void take(first);
    }
    isOpen = false;
    race.view = 'files';
    void files.add(items);
  }

  function show(): void {
    problem = undefined;
    isOpen = true;
  }
</script>

<svelte:window ondragover={allowDrop} ondrop={drop} />

<button class="button" aria-haspopup="dialog" onclick={show}>
  <Upload />
  {race.isChecking ? 'Open a file' : 'Your program'}
</button>
{#if isOpen}<ProgramDialog {problem} onfile={take} onclose={() => (isOpen = false)} />{/if}
