<script lang="ts">
  import * as typescript from 'sugar-high/lang/typescript';
  import { syntaxTokens } from './syntax-tokens.ts';

  const { code, isCode = true }: { code: string; isCode?: boolean } = $props();

  /** Past this, making an element for each token would slow typing. */
  const MAX_HIGHLIGHTED = 20_000;

  const tokens = $derived(
    isCode && code.length <= MAX_HIGHLIGHTED ? syntaxTokens(code, typescript) : [],
  );
</script>

<!-- prettier-ignore -->
<code>{#each tokens as { text, className }, index (index)}<span class={className}>{text}</span>{:else}{code}{/each}</code>
