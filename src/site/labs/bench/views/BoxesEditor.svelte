<script lang="ts">
  import Code from '@lucide/svelte/icons/code';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick, type Snippet } from 'svelte';
  import { caseLetters, caseNames, parseSizes, setupRuns } from '../../../../sandbox/index.ts';
  import type { Boxes } from '../../../../sandbox/index.ts';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import { notices } from '../../../shared/components/notices.svelte.ts';
  import CodeEditor from '../../../shared/editor/CodeEditor.svelte';
  import type { BenchProblem } from '../state.ts';

  interface Props {
    boxes: Boxes;
    /** Puts off loading Monaco until the visitor begins to edit. */
    lazy: boolean;
    problem: BenchProblem | undefined;
    /** Stands beside the sizes. */
    offer: Snippet | undefined;
    /** Absent where the boxes can't be turned into code. */
    onconvert?(): void;
  }

  let { boxes = $bindable(), lazy, problem, offer, onconvert }: Props = $props();
  /** By box number. */
  const editors = $state<CodeEditor[]>([]);
  let addButton: HTMLElement;
  const names = $derived(caseNames(boxes));
  const runsLabels: Record<Boxes['setupRuns'], string> = {
    'as-needed': 'again if changed',
    once: 'once',
    'each-call': 'before each call',
  };
  const id = $props.id();
  const hasSizes = $derived(!!boxes.sizes?.trim());
  const hasList = $derived(
    /\binputs\b/.test(boxes.setup) && !/\b(const|let|var) input\b/.test(boxes.setup),
  );
  const declarations = $derived({
    '/bench.d.ts': [
      "declare const blackBox: typeof import('stdlab/bench').blackBox;",
      hasSizes ? 'declare const n: number;' : '',
      hasList ? 'declare const input: (typeof inputs)[number];' : '',
    ].join('\n'),
  });
  const sizesError = $derived.by(() => {
    try {
      return void parseSizes(boxes.sizes);
    } catch (error) {
      return errorMessage(error);
    }
  });
  const problemIn = (box: number): BenchProblem | undefined =>
    problem?.box === box ? problem : undefined;

  /** Puts the cursor on a problem. */
  export function reveal(at: BenchProblem): void {
    editors[at.box ?? 0]?.reveal(at);
  }

  async function add(): Promise<void> {
    const name = caseLetters.find((letter) => !names.includes(letter)) ?? '';
    const box = boxes.cases.push({ name, code: '' });
    await tick();
    reveal({ box, line: 1, column: 1, message: '' });
  }

  function remove(index: number): void {
    const text = `“${names[index]}” was removed.`;
    const [removed] = boxes.cases.splice(index, 1);
    // The button is about to go, which would drop the focus.
    void tick().then(() => addButton.focus());
    if (removed.code.trim() === '') return;
    const run = (): void => {
      if (!boxes.cases.includes(removed)) boxes.cases.splice(index, 0, removed);
    };
    notices.show({ tone: 'info', text, action: { label: 'Undo', run } });
  }
</script>

<div class="boxes fill sunken">
  <div class="sizes cluster">
    <label class="labelled">
      <span>Sizes</span>
      <input
        class="field"
        placeholder="such as 10, 100, 1000"
        autocomplete="off"
        spellcheck="false"
        aria-describedby={id}
        aria-invalid={!!sizesError}
        bind:value={() => boxes.sizes ?? '', (text) => (boxes.sizes = text || undefined)}
      />
    </label>
    <p {id} class={sizesError ? 'invalid' : 'muted'}>
      {#if sizesError}{sizesError}{:else}The boxes see each as <code>n</code>.{/if}
    </p>
    {@render offer?.()}
  </div>

  <div class="box fill" role="group" aria-label="Set-up box">
    <div class="head beside">
      <h2 class="caption">Set-up</h2>
      <label class="labelled to-end">
        <span>Runs</span>
        <select class="field" bind:value={boxes.setupRuns}>
          {#each setupRuns as value (value)}<option {value}>{runsLabels[value]}</option>{/each}
        </select>
      </label>
    </div>
    <CodeEditor
      bind:this={editors[0]}
      bind:value={boxes.setup}
      label="Set-up"
      problems={[problemIn(0)]}
      {lazy}
      fitsContent
      sharesNames
      sources={declarations}
    />
  </div>

  {#each boxes.cases as benchCase, index (benchCase)}
    <div class="box fill" role="group" aria-label="Box of case {index + 1}">
      <div class="head beside">
        <h2 class="caption">Case</h2>
        <input
          class="field name"
          aria-label="Name of case {index + 1}"
          placeholder={caseLetters[index]}
          autocomplete="off"
          spellcheck="false"
          bind:value={benchCase.name}
        />
        {#if boxes.cases.length > 1}
          <IconButton
            class="to-end"
            icon={X}
            label="Remove “{names[index]}”"
            onclick={() => remove(index)}
          />
        {/if}
      </div>
      <CodeEditor
        bind:this={editors[index + 1]}
        bind:value={benchCase.code}
        label="Code of case {index + 1}"
        problems={[problemIn(index + 1)]}
        {lazy}
        fitsContent
      />
    </div>
  {/each}

  <div class="cluster spread">
    <button
      bind:this={addButton}
      class="button"
      disabled={boxes.cases.length >= caseLetters.length}
      onclick={add}
    >
      <Plus /> Add a case
    </button>
    {#if onconvert}
      <button class="button quiet" onclick={() => onconvert()}>
        <Code /> Turn into Suite code
      </button>
    {/if}
  </div>
</div>

<style>
  .boxes {
    gap: var(--space-3);
    padding: var(--space-3);
    overflow-y: auto;
  }

  .box {
    flex: none;
    overflow: hidden;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .box:focus-within {
    border-color: var(--accent);
  }

  .head {
    padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
    border-bottom: 1px solid var(--border);
  }

  .sizes {
    padding-left: var(--space-3);
    font-size: var(--size-sm);

    & label {
      flex: 1 1 14rem;
    }

    & input {
      flex: 1;
    }

    /* The offer takes the place of the hint, so that the boxes don't move while one types. */
    & p {
      min-width: 10rem;
      min-height: var(--control-height);
      align-content: center;
    }

    & > :global(button) {
      min-width: 10rem;
    }

    &:has(:global(button)) .muted {
      display: none;
    }
  }

  .name {
    flex: 0 1 18rem;
    font-weight: 600;
  }

  .head .field:not(:hover, :focus) {
    border-color: transparent;
    background-color: transparent;
  }
</style>
