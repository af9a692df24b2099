<script lang="ts">
  import * as typescript from 'sugar-high/lang/typescript';
  import { syntaxTokens } from './syntax-tokens.ts';

  const { code }: { code: string } = $props();

  /** Past this, making an element for each token would slow typing. */
  const longestHighlighted = 20_000;

  const tokens = $derived(code.length > longestHighlighted ? [] : syntaxTokens(code, typescript));
</script>

<!-- prettier-ignore -->
<code>{#each tokens as { text, className }, index (index)}<span class={className}>{text}</span>{:else}{code}{/each}</code>
