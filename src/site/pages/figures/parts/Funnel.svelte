<script lang="ts">
  interface Props {
    titles: readonly [from: string, to: string];
    /** Each thing on the left, with what it becomes on the right. */
    links: readonly { from: string; to: string }[];
  }

  const { titles, links }: Props = $props();

  const linesInto = (to: string): number[] =>
    links.flatMap((link, line) => (link.to === to ? [line] : []));

  /** A result stands beside the middle one of its sources, so no two share a line. */
  function lineOf(to: string): number {
    const lines = linesInto(to);
    return lines[Math.floor(lines.length / 2)];
  }

  const toneOf = (to: string): string => (linesInto(to).length > 1 ? 'info' : 'plain');
</script>

<div class="funnel" style:--lines={links.length}>
  <span class="muted">{titles[0]}</span>
  <span class="muted to">{titles[1]}</span>
  <svg viewBox="0 -0.5 2 {links.length}" preserveAspectRatio="none" aria-hidden="true">
    {#each links as { from, to }, line (from)}
      <path data-tone={toneOf(to)} d="M0 {line}C1 {line} 1 {lineOf(to)} 2 {lineOf(to)}" />
    {/each}
  </svg>
  {#each links as { from, to }, line (from)}
    <samp class="chip small" data-tone={toneOf(to)} style:grid-row={line + 2}>{from}</samp>
    <samp
      class={['chip small to', lineOf(to) !== line && 'visually-hidden']}
      data-tone={toneOf(to)}
      style:grid-row={line + 2}
    >
      {to}
    </samp>
  {/each}
</div>
