import { untrack } from 'svelte';
import {
  searchTask,
  type LabAction,
  type LabFinding,
} from '../../../../sandbox/tasks/race/index.ts';
import type { RunSpec, SearchEnd, SearchEvent } from '../../../../sandbox/tasks/race/index.ts';
import { Runner } from '../../../shared/lab/runner.svelte.ts';
import { isSameState } from '../../../shared/lab/same-state.ts';
import { addEvent, rankOf, type Swept } from './outcomes.ts';

/** Sweeps an action or explores, and forgets what it found when that would no longer hold. */
export class Search extends Runner {
  swept = $state.raw<Swept>();
  /** How far an exploration has come. */
  progress = $state.raw<{ tried: number; total: number }>();
  findings = $state.raw<readonly LabFinding[]>([]);
  /** Missing if it was stopped, as its worker is then gone. */
  end = $state.raw<SearchEnd>();
  /** What the last search to reach its end found, which may be of other code. */
  lastFindings = $state.raw<readonly LabFinding[]>([]);
  #searched: unknown;

  constructor(private readonly input: () => { spec: RunSpec | undefined; action?: LabAction }) {
    super();
    $effect(() => {
      const key = this.#key();
      if (this.#searched && !isSameState(this.#searched, key)) untrack(() => this.reset());
    });
  }

  async search(): Promise<void> {
    const { spec, action } = this.input();
    if (!spec) return;
    const outcome = await this.start(({ sandbox }) => {
      this.#searched = this.#key();
      return sandbox.run(searchTask, { spec, action }, { onEvent: (event) => this.#take(event) });
    });
    if (outcome?.status !== 'done') return;
    this.end = outcome.result;
    this.lastFindings = this.findings = outcome.result.findings;
  }

  override reset(): void {
    super.reset();
    this.findings = [];
    this.swept = this.progress = this.end = this.#searched = undefined;
  }

  #key(): unknown {
    const { spec, action } = this.input();
    // Opening a finding may change the platform and the seed, which must not discard the other findings.
    return action ? { ...spec, action } : { ...spec, platform: undefined, seed: undefined };
  }

  #take(event: SearchEvent): void {
    if (event.type === 'tried') this.progress = event;
    else if (event.type !== 'finding') this.swept = addEvent(this.swept, event);
    else this.findings = [...this.findings, event.finding].sort((a, b) => rankOf(a) - rankOf(b));
  }
}
