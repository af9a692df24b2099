<script lang="ts">
  import type { GraphemeDecision } from '../../../../../text/index.ts';
  import { ruleExplanations } from '../../characters/explanations.ts';

  const { decision }: { decision: GraphemeDecision } = $props();
</script>

<p class="muted">
  <b class:joins={!decision.isBreak}>{decision.isBreak ? '÷ break' : '× join'}</b>
  <span>{ruleExplanations[decision.rule]} ({decision.rule})</span>
</p>

<style>
  p {
    display: grid;
    grid-template-columns: 3.25rem 1fr;
    gap: var(--space-2);
    font-size: var(--size-xs);
  }

  b {
    font-weight: 500;
    text-align: center;
    white-space: nowrap;
  }

  .joins {
    color: var(--grapheme);
  }
</style>
