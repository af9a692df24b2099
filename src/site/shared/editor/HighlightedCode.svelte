<script lang="ts">
  import type { ParseOptions } from 'sugar-high/core';
  import * as typescript from 'sugar-high/lang/typescript';
  import { languageNamed } from '../../../languages/catalogue.ts';
  import { syntaxTokens } from './syntax-tokens.ts';

  interface Props {
    code: string;
    /** The name of its language, or the rules for one. Under a name that is unknown it stays plain. */
    syntax?: string | ParseOptions;
  }

  const { code, syntax = 'typescript' }: Props = $props();

  /** Past this, making an element for each token would slow typing. */
  const MAX_HIGHLIGHTED = 20_000;

  let loaded = $state.raw<Record<string, ParseOptions>>({ typescript });
  const rules = $derived(typeof syntax === 'string' ? loaded[syntax] : syntax);
  const tokens = $derived(rules && code.length <= MAX_HIGHLIGHTED ? syntaxTokens(code, rules) : []);

  $effect(() => {
    const language = rules ? undefined : languageNamed(syntax as string);
    // Without its rules, the code is still there to read.
    language?.loadSyntax().then(
      (own) => (loaded = { ...loaded, [language.id]: own }),
      () => undefined,
    );
  });
</script>

<!-- prettier-ignore -->
<code>{#each tokens as { text, className }, index (index)}<span class={className}>{text}</span>{:else}{code}{/each}</code>
