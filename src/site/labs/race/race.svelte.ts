import { onMount, untrack } from 'svelte';
import { raceLimits, type LabFinding, type RunSpec } from '../../../race/lab/index.ts';
import { errorMessage } from '../../shared/components/error-message.ts';
import { notices } from '../../shared/components/notices.svelte.ts';
import { takeRequestToFindRaces } from '../../shared/links/find-races.ts';
import {
  callOfPoint,
  frameOf,
  inOrder,
  insertAction,
  type Moment,
} from './interference/placing.ts';
import { reveal } from './reveal.ts';
import { Runner } from './runs/runner.svelte.ts';
import { specOf } from './runs/run-spec.ts';
import { Search } from './search/search.svelte.ts';
import { changeSubject, isOwn } from './setup/choices.ts';
import { snapshotOf } from './setup/entries.ts';
import { retargetAction, retargetReader } from './setup/retarget.ts';
import { isScenarioCode } from './setup/scenarios.ts';
import { END, type Placed, type RaceAction, type RaceState } from './setup/state.ts';
import type { OwnReader, Reader, Subject, View } from './setup/state.ts';

const FIRST_CODE = `import fs from 'node:fs';

for (const name of fs.readdirSync('data')) {
  console.log(name, fs.statSync(\`data/\${name}\`).size);
}
`;

/** The visitor's latest program. It is kept here, since each scenario makes the lab anew. */
let loaded = $state.raw<Pick<Subject, 'reader' | 'directory'>>();
/** Likewise their latest code. */
let written = $state.raw<Reader>();

const bodyOf = (reader: OwnReader): Uint8Array | string =>
  reader.kind === 'code' ? reader.code : reader.bytes;

/** The lab's state, and the changes that a visitor can make to it. Each makes the run anew. */
export class Race {
  scenario = $state<string | null>(null);
  subject: Subject;
  actions = $state.raw<Placed[]>([]);
  view = $state<View | null>(null);
  swept = $state.raw<RaceAction | null>(null);
  /** The visitor's program stays on offer while they look at another reader or scenario. */
  readonly program: Reader | undefined = $derived.by(
    () => loaded && retargetReader(loaded.reader, loaded.directory, this.subject.directory),
  );
  /** Their code likewise, or some to begin from. */
  readonly code: Reader = $derived(written ?? { kind: 'code', code: FIRST_CODE, args: '' });
  /** A visitor's program or code waits for Run, wherever it came from. */
  #allowedProgram = $state.raw<Uint8Array | string>();
  /** It may be past the end of a run, and is kept for one that is longer. */
  #wantedStep = $state(0);
  /** A comparison runs the program too, so Stop has to be on offer meanwhile. */
  isComparing = $state(false);
  readonly runner = new Runner();
  readonly sweep: Search;
  readonly exploration: Search;

  readonly #tree = $derived.by(() => this.subject.tree);
  readonly #snapshot = $derived(snapshotOf(this.#tree));
  readonly #prepared: { spec?: RunSpec; problem?: string } = $derived.by(() => {
    const { reader } = this.subject;
    if (isOwn(reader) && bodyOf(reader) !== this.#allowedProgram) return {};
    try {
      return { spec: specOf(this.subject, this.#snapshot) };
    } catch (error) {
      return { problem: errorMessage(error) };
    }
  });

  /** Undefined while there is nothing that may be run. */
  readonly undisturbed = $derived(this.#prepared.spec);
  readonly spec = $derived(this.undisturbed && { ...this.undisturbed, actions: this.actions });
  readonly sweptAction: RaceAction = $derived.by(
    () => this.swept ?? this.actions[0]?.action ?? { deleteTree: this.subject.directory },
  );
  readonly run = $derived(this.runner.run);
  readonly lastStep = $derived(this.run?.recording.lastFrame ?? 0);
  readonly step = $derived(Math.min(this.#wantedStep, this.lastStep));

  constructor({ scenario, subject, actions, step, view, swept }: RaceState) {
    this.subject = $state.raw(subject);
    this.scenario = scenario;
    this.actions = inOrder(actions);
    this.view = view;
    this.swept = swept;
    this.#wantedStep = step;
    const { reader } = subject;
    if (reader.kind === 'code' && !reader.lang && isScenarioCode(reader.code))
      this.#allowedProgram = reader.code;
    // Before the page changes, or it would lay out the last reader's run only to take it down again.
    $effect.pre(() => {
      const [{ spec }, { problem }] = [this, this.#prepared];
      untrack(() => void (spec ? this.runner.show(spec) : this.runner.clear(problem)));
    });
    $effect(() => {
      const { reader, directory } = this.subject;
      if (reader.kind === 'program') loaded = { reader, directory };
      if (reader.kind === 'code' && !isScenarioCode(reader.code)) written = reader;
    });
    $effect(() => () => this.runner.sandbox.dispose());
    const spec = (): RunSpec | undefined => this.undisturbed;
    const subjectKey = ({ directory, policy, buffer }: RunSpec): unknown[] => [
      this.subject.reader,
      this.#tree,
      directory,
      policy,
      buffer,
    ];
    this.sweep = new Search(spec, (now) => [...subjectKey(now), now.platform, now.seed]);
    // Stepping through a finding may change the platform, which must not lose the others.
    this.exploration = new Search(spec, subjectKey);
    onMount(() => {
      // A link to a search shows its result, unless it is of a program that waits for Run.
      if (view === 'sweep') void this.sweep.start(this.sweptAction);
      if (view !== 'findings') return;
      if (takeRequestToFindRaces()) this.findRaces();
      else void this.exploration.start(null);
    });
  }

  get state(): RaceState {
    const { scenario, subject, actions, view, swept } = this;
    return { scenario, subject, actions, step: this.#wantedStep, view, swept };
  }

  goTo(step: number): void {
    this.#wantedStep = Math.max(0, Math.min(step, this.lastStep));
  }

  change(changes: Partial<Subject>): void {
    if (changes.reader || changes.tree || changes.directory) this.scenario = null;
    const from = this.subject.directory;
    this.subject = changeSubject(this.subject, changes);
    const to = this.subject.directory;
    if (from === to) return;
    this.swept &&= retargetAction(this.swept, from, to);
    this.actions = this.actions.map(({ before, action }) => ({
      before,
      action: retargetAction(action, from, to),
    }));
  }

  /** Another reader's interferences would fall on calls that have nothing to do with them. */
  useProgram(reader: Reader): void {
    this.change({ reader });
    this.#setActions([], END);
  }

  /** The visitor's own text stays, since they may have pasted it first. An example gives way. */
  async useLanguage(picked: string | undefined): Promise<void> {
    const { examplesIn } = await import('../../shared/languages/examples.ts');
    const { reader } = this.subject;
    if (reader.kind !== 'code') return;
    const firstIn = (lang?: string): string => (lang ? examplesIn(lang)[0].code : FIRST_CODE);
    const { code, lang, ...rest } = reader;
    const isExample = code.trim() === '' || code === firstIn(lang) || isScenarioCode(code);
    this.stopProgram();
    this.useProgram({
      ...rest,
      code: isExample ? firstIn(picked) : code,
      ...(picked && { lang: picked }),
    });
  }

  runProgram(): void {
    const { reader } = this.subject;
    if (!isOwn(reader)) return;
    this.#allowedProgram = bodyOf(reader);
    // A new object, so that Run also repeats a run that is unchanged.
    this.subject = { ...this.subject };
  }

  stopProgram(): void {
    this.#allowedProgram = undefined;
  }

  /** Adds an action, and goes to it. */
  interfere(action: RaceAction, moment: Moment): void {
    if (this.actions.length >= raceLimits.actions) {
      const text = `A run can have ${raceLimits.actions} interferences. Remove one first.`;
      return notices.show({ tone: 'warning', text });
    }
    this.#setActions(insertAction(this.actions, moment, action), moment.frame);
  }

  moveAction(index: number, before: number): void {
    const moved = { ...this.actions[index], before };
    const actions = this.actions.with(index, moved);
    this.#setActions(actions, frameOf(actions, moved));
  }

  removeAction(index: number): void {
    const wasPast = frameOf(this.actions, this.actions[index]) <= this.step;
    this.#setActions(this.actions.toSpliced(index, 1), this.step - Number(wasPast));
  }

  startSweep(action: RaceAction): void {
    this.swept = action;
    this.view = 'sweep';
    void this.sweep.start(action);
    void reveal('race-panels');
  }

  findRaces(): void {
    const { reader } = this.subject;
    if (isOwn(reader)) this.#allowedProgram = bodyOf(reader);
    this.view = 'findings';
    void this.exploration.start(null);
    // Without a spec, the story says what is wrong.
    void reveal(this.undisturbed ? 'race-panels' : 'race-story');
  }

  async openFinding({ platform, seed, point, actions }: LabFinding): Promise<void> {
    // A sweep on Wasmer's file system names the platform that it was filled from.
    const staysOnWasmer = this.view === 'sweep' && this.subject.platform === 'wasmer';
    if (!staysOnWasmer) this.change({ platform, seed: seed || undefined });
    if (point !== null) return this.openPoint(point, actions);
    this.#setActions([], END);
    await reveal('race-story');
  }

  /** Shows the run that a search made at one of its points. */
  async openPoint(point: number, actions: RaceAction[]): Promise<void> {
    const spec = this.undisturbed;
    let before: number | undefined = point;
    if (spec?.reader.kind === 'portable') {
      const outcome = await this.runner.record(spec);
      before = outcome.status === 'done' ? callOfPoint(outcome.result, point) : undefined;
    }
    if (before === undefined || spec !== this.undisturbed) return;
    this.#setActions(
      actions.map((action) => ({ before, action })),
      before + actions.length,
    );
    await reveal('race-story');
  }

  #setActions(actions: Placed[], step: number): void {
    this.scenario = null;
    this.actions = inOrder(actions);
    this.#wantedStep = step;
  }
}
