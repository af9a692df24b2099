<script lang="ts">
  import { SugarHigh, tokenize } from 'sugar-high/core';
  import * as typescript from 'sugar-high/lang/typescript';

  const { code }: { code: string } = $props();

  /** Past this, making an element for each token would slow typing. */
  const longestHighlighted = 20_000;

  const tokens = $derived(
    code.length > longestHighlighted ? [] : tokenize(code, { ...typescript, jsx: false }),
  );

  function kindOf(type: number, text: string): string {
    const kind = SugarHigh.TokenTypes[type];
    return kind === 'class' && /^\d/.test(text) ? 'number' : kind;
  }
</script>

<!-- prettier-ignore -->
<code>{#each tokens as [type, text], index (index)}<span class={kindOf(type, text)}>{text}</span>{:else}{code}{/each}</code>

<style>
  .keyword {
    color: var(--syntax-keyword);
  }

  .string {
    color: var(--syntax-string);
  }

  .number {
    color: var(--syntax-number);
  }

  .class {
    color: var(--syntax-type);
  }

  .comment {
    color: var(--syntax-comment);
  }
</style>
