<script lang="ts">
  import { threats, threatTitles } from '../../../../race/lab/index.ts';
  import type { Threat, ThreatStatus } from '../../../../race/lab/index.ts';
  import type { Tone } from '../stepper/story.ts';

  /** Without `statuses`, no search has ended yet. */
  const { statuses }: { statuses?: Record<Threat, ThreatStatus> | null } = $props();
  const looks: Record<ThreatStatus | 'not-yet', [sign: string, tone: Tone | '']> = {
    found: ['✗', 'danger'],
    survived: ['✓', 'success'],
    unfinished: ['…', 'warning'],
    'no-bearing': ['–', ''],
    skipped: ['–', ''],
    'not-yet': ['·', ''],
  };
</script>

<ul aria-label="Scorecard">
  {#each threats as threat (threat)}
    {@const status = statuses?.[threat] ?? 'not-yet'}
    {@const [sign, tone] = looks[status]}
    <li data-testid="threat-{threat}" class:muted={!tone}>
      <span class="badge {tone}">
        <span aria-hidden="true">{sign}</span>
        {status.replace('-', ' ')}
      </span>
      <b>{threat}</b>
      <span>{threatTitles[threat]}</span>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 30rem), 1fr));
    gap: var(--space-1) var(--space-5);
    max-width: 70rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: grid;
    grid-template-columns: 6.25rem 4rem minmax(0, 1fr);
    align-items: baseline;
    gap: var(--space-2);
  }

  .badge {
    justify-self: start;
  }

  b {
    font-weight: 600;
  }
</style>
