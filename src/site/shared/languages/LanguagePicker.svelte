<script lang="ts">
  import { languages } from '../../../languages/catalogue.ts';

  interface Props {
    /** Undefined stands for TypeScript. */
    lang: string | undefined;
    onpick(lang: string | undefined): void;
  }

  const { lang, onpick }: Props = $props();
</script>

<select
  id="language-picker"
  class="field"
  aria-label="Language"
  value={lang ?? ''}
  onchange={(event) => onpick(event.currentTarget.value || undefined)}
>
  <option value="">TypeScript</option>
  {#each languages as { id, title } (id)}<option value={id}>{title}</option>{/each}
</select>
