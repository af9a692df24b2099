import { untrack } from 'svelte';
import type { LabAction, LabFinding, RunSpec, SearchEnd } from '../../../../race/lab/index.ts';
import type { SearchEvent } from '../../../../race/lab/index.ts';
import { Sandbox, type RunError } from '../../../../sandbox/index.ts';
import { searchTask } from '../../../../sandbox/tasks/race/contract.ts';
import { addEvent, rankOf, type Swept } from './outcomes.ts';

/** Sweeps or explores in the sandbox, and forgets it when what was searched changes. */
export class Search {
  status = $state<'idle' | 'running' | 'ended'>('idle');
  /** What a sweep does. */
  action = $state.raw<LabAction | null>(null);
  swept = $state.raw<Swept>();
  /** How far an exploration has come. */
  progress = $state.raw<{ tried: number; total: number }>();
  findings = $state.raw<LabFinding[]>([]);
  /** Missing if it was stopped, as its worker is then gone. */
  end = $state.raw<SearchEnd>();
  /** Why it could not be made. It may point at a line of the visitor's code. */
  error = $state.raw<RunError>();
  /** What the last search to reach its end found, which may be of other code. */
  lastFindings = $state.raw<LabFinding[]>([]);
  readonly sandbox = new Sandbox();
  #searchCount = 0;
  /** What the search was of. */
  #key: unknown[] | undefined;

  /** `keyOf` gives what a search depends on, of a spec that may change in other ways. */
  constructor(
    private readonly currentSpec: () => RunSpec | undefined,
    private readonly keyOf: (spec: RunSpec) => unknown[],
  ) {
    $effect(() => {
      const spec = currentSpec();
      const key = spec && keyOf(spec);
      if (this.#key?.some((part, index) => part !== key?.[index])) untrack(() => this.forget());
    });
    $effect(() => () => this.sandbox.dispose());
  }

  async start(action: LabAction | null): Promise<void> {
    const spec = this.currentSpec();
    if (!spec) return;
    this.forget();
    const count = this.#searchCount;
    [this.status, this.action, this.#key] = ['running', action, this.keyOf(spec)];
    const outcome = await this.sandbox.run(
      searchTask,
      { spec, action },
      { onEvent: (event) => this.#take(event) },
    );
    if (count !== this.#searchCount) return;
    this.status = 'ended';
    if (outcome.status === 'failed') this.error = outcome.error;
    if (outcome.status === 'done')
      [this.end, this.findings] = [outcome.result, outcome.result.findings];
    if (this.end) this.lastFindings = this.findings;
    this.swept &&= { ...this.swept, stoppedBy: this.end ? this.end.stoppedBy : 'signal' };
  }

  forget(): void {
    this.#searchCount++;
    this.sandbox.stop();
    [this.status, this.action, this.findings] = ['idle', null, []];
    this.swept = this.progress = this.end = this.error = this.#key = undefined;
  }

  #take(event: SearchEvent): void {
    if (event.type === 'tried') this.progress = event;
    else if (event.type !== 'finding') this.swept = addEvent(this.swept, event);
    else this.findings = [...this.findings, event.finding].sort((a, b) => rankOf(a) - rankOf(b));
  }
}
