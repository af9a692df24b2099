<script lang="ts">
  import type { LanesProps } from './props.ts';

  const { title, calls, slots, otherTitle, action, at, gaps }: LanesProps = $props();

  const MAX_SIDE_BY_SIDE = 8;
</script>

<div class={['lanes', slots <= MAX_SIDE_BY_SIDE && 'short']} style:--slots={slots}>
  <span class="lane-title muted">{title}</span>
  <span class="lane-title other muted">{otherTitle}</span>
  <div class="lanes-body">
    <ol>
      {#each calls as { name, subject, result, failed }, index (index)}
        <li class="chip" data-tone={failed ? 'danger' : 'plain'}>
          <b>{name}</b>
          {#if subject}<span>{subject}</span>{/if}
          {#if result}<span class="result">{failed ? '× ' : ''}{result}</span>{/if}
        </li>
      {/each}
      {#each { length: slots - calls.length }, index (index)}
        <li class="chip unmade" aria-hidden="true">no call</li>
      {/each}
    </ol>
    <div aria-hidden="true">
      {#each gaps as { sign, tone, words }, index (index)}
        <span class="gap" data-stop={index} data-tone={tone} title={words} style:--at={index}>
          {sign}
        </span>
      {/each}
    </div>
    <span class="crossing" style:--at={at}></span>
    <span class="action" data-handle style:--at={at}>{action}</span>
  </div>
  <p class="lanes-key cluster muted small">
    {#each new Map(gaps.map((gap) => [gap.words, gap])).values() as { sign, tone, words } (words)}
      <span class="beside" data-tone={tone} aria-current={words === gaps[at].words || undefined}>
        <b aria-hidden="true">{sign}</b>
        {words}
      </span>
    {/each}
  </p>
</div>
