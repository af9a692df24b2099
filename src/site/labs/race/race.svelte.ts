import { onMount, untrack } from 'svelte';
import type { Problem } from '../../../sandbox/index.ts';
import { raceLimits, type LabAction, type LabFinding } from '../../../sandbox/tasks/race/index.ts';
import type { RunSpec } from '../../../sandbox/tasks/race/index.ts';
import { errorMessage } from '../../shared/components/error-message.ts';
import { notices } from '../../shared/components/notices.svelte.ts';
import { openWork } from '../../shared/lab/open-work.ts';
import { Runner } from '../../shared/lab/runner.svelte.ts';
import { takeRequestToFindRaces } from '../../shared/links/find-races.ts';
import { menuAt, type Menu, type Target } from './actions/offers.ts';
import { callOfPoint, inOrder, insertAction, sameMomentIn } from './actions/placing.ts';
import { stepOf, withSwitchMoved, type Moment } from './actions/placing.ts';
import { StartingFiles } from './files/starting-files.svelte.ts';
import { recordAll, specOf, type Run } from './runs.ts';
import { reveal } from './scroll.ts';
import { Search } from './search/search.svelte.ts';
import { changeSubject, isInOtherLanguage, isOwn } from './setup/choices.ts';
import { snapshotOf } from './setup/entries.ts';
import { retargetAction, retargetReader } from './setup/retarget.ts';
import { FIRST_CODE, isScenarioCode } from './setup/scenarios.ts';
import { END, type Placed, type RaceState, type Reader, type Subject } from './setup/state.ts';

/** How long the typing has to rest before a search follows it. */
const PAUSE_MILLISECONDS = 250;

/** The visitor's latest program and code. They are kept here, since each scenario makes the lab anew. */
let loaded = $state.raw<Pick<Subject, 'reader' | 'directory'>>();
let written = $state.raw<Reader>({ kind: 'code', code: FIRST_CODE, args: '' });

/** The lab's state, and the changes that a visitor can make to it. Each makes the run anew. */
export class Race {
  /** All that a link or a draft holds. Its `step` may lie past the end of the run, for a longer one. */
  state = $state.raw<RaceState>(undefined!);
  readonly subject = $derived(this.state.subject);
  readonly reader = $derived(this.subject.reader);
  readonly actions = $derived(this.state.actions);
  readonly schedule = $derived(this.state.schedule);
  /** The visitor's code and program stay on offer while they look at another program or scenario. */
  readonly ownReaders = $derived([
    this.reader.kind === 'code' ? this.reader : written,
    ...(loaded ? [retargetReader(loaded.reader, loaded.directory, this.subject.directory)] : []),
  ]);
  /** Whether "Check your code" is shown in place of the stepper. */
  readonly isChecking: boolean = $derived.by(
    () => !this.embedded && !!this.state.checks && this.reader.kind === 'code',
  );
  /** C and Python take seconds to search, so they wait to be asked. */
  readonly followsTyping = $derived(this.isChecking && !isInOtherLanguage(this.reader));
  /** A visitor's program or code waits for Run, wherever it came from. This is the one that may run. */
  #allowed = $state.raw<Uint8Array | string>();

  readonly #tree = $derived(this.subject.tree);
  readonly #snapshot = $derived(snapshotOf(this.#tree));
  readonly #prepared: { spec?: RunSpec; problem?: string } = $derived.by(() => {
    if (bodyOf(this.reader) !== this.#allowed && isOwn(this.reader)) return {};
    try {
      return { spec: specOf(this.subject, this.#snapshot) };
    } catch (error) {
      return { problem: errorMessage(error) };
    }
  });
  /** Undefined while there is nothing that may be run. */
  readonly undisturbed = $derived(this.#prepared.spec);
  readonly spec = $derived(
    this.undisturbed && { ...this.undisturbed, actions: this.actions, schedule: this.schedule },
  );
  readonly sweptAction: LabAction = $derived(
    this.state.swept ?? this.actions[0]?.action ?? { deleteTree: this.subject.directory },
  );

  readonly runner = new Runner();
  readonly comparison = new Runner();
  readonly sweep = new Search(() => ({ spec: this.undisturbed, action: this.sweptAction }));
  readonly exploration = new Search(() => ({ spec: this.undisturbed }));
  /** For runs that are only made to see where an action belongs. */
  readonly #aside = new Runner();
  readonly #runners = [this.runner, this.comparison, this.sweep, this.exploration, this.#aside];
  readonly isBusy = $derived(this.#runners.some(({ isBusy }) => isBusy));
  /** Why nothing can be run. */
  readonly problem = $derived(this.#prepared.problem ?? this.runner.error?.message);
  readonly files = new StartingFiles(this);

  /** The run on show, which stays until the next is ready. */
  run = $state.raw<Run>();
  /** The finding on show, if it points at a moment of the undisturbed run. That run's verdict would hide it. */
  exposure = $state.raw<LabFinding>();
  menu = $state.raw<Menu>();
  editor = $state.raw<{ reveal(at: Problem): void }>();
  readonly lastStep = $derived(this.run?.lastStep ?? 0);
  readonly step = $derived.by(() => {
    const call = this.state.step === END && this.exposure?.after?.call;
    const exposed = call ? (this.run?.steps.findIndex(({ line }) => line === call) ?? 0) : 0;
    return exposed > 0 ? exposed - 1 : Math.min(this.state.step, this.lastStep);
  });

  constructor(
    initial: RaceState,
    readonly embedded: boolean,
  ) {
    this.state = { ...initial, actions: inOrder(initial.actions) };
    const { reader } = initial.subject;
    if (reader.kind === 'code' && !reader.lang && isScenarioCode(reader.code)) this.#allow();
    // Before the DOM is updated, so that the last program's run is not laid out again for nothing.
    $effect.pre(() => void this.#show(this.isChecking ? undefined : this.spec));
    $effect(() => {
      const { reader, directory } = this.subject;
      if (reader.kind === 'program') loaded = { reader, directory };
      if (reader.kind === 'code' && !isScenarioCode(reader.code)) written = reader;
    });
    $effect(() => {
      if (!this.followsTyping || !this.undisturbed || this.exploration.status !== 'idle') return;
      this.exploration.warmUp();
      const timer = setTimeout(() => this.exploration.search(), PAUSE_MILLISECONDS);
      return () => clearTimeout(timer);
    });
    onMount(() => {
      // A link to a search shows its result, unless it is of a program that waits for Run.
      if (initial.view === 'sweep') void this.sweep.search();
      else if (initial.view === 'findings' && takeRequestToFindRaces()) this.findRaces();
      else if (initial.view === 'findings') void this.exploration.search();
      return () => this.#runners.forEach((runner) => runner.dispose());
    });
  }

  set(changes: Partial<RaceState>): void {
    this.state = { ...this.state, ...changes };
  }

  goTo(step: number): void {
    this.set({ step: Math.max(0, Math.min(step, this.lastStep)) });
  }

  /** Opens "Check your code" on the code that is on show, or else on the visitor's latest. */
  check(): void {
    this.#leaveFinding();
    if (this.reader.kind !== 'code') {
      if (!this.state.scenario && this.actions.length > 0)
        openWork.keepForUndo('Your actions were for another program.');
      this.useProgram(written);
    }
    if (bodyOf(this.reader) === FIRST_CODE) this.#allow();
    this.set({ checks: true });
  }

  /** Takes the editor's text. Code that the visitor has typed in is theirs, and need not wait. */
  edit(code: string): void {
    const { reader } = this;
    if (reader.kind !== 'code') return;
    // The editor itself evens out the line ends of code that arrives in a link.
    const [before, after] = [reader.code, code].map((text) =>
      text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'),
    );
    const mayRun = before !== after || reader.code === this.#allowed;
    this.change({ reader: { ...reader, code } });
    if (this.followsTyping && mayRun) this.#allow();
  }

  change(changes: Partial<Subject>): void {
    // The Program list keeps the code too, but only until the page is reloaded.
    if (changes.reader && changes.reader.kind !== 'code' && isVisitorsCode(this.reader))
      openWork.keepForUndo('Another program took the place of your code.');
    this.exposure = undefined;
    const { own, scenario } = this.state;
    const isOtherWork = changes.reader ?? changes.tree ?? changes.directory;
    if (isOtherWork) {
      this.#leaveFinding();
      // A scenario's action was placed for its code as it was.
      if (changes.reader && scenario && this.reader.kind === 'code') this.#setActions([], END);
      this.set({ scenario: null, schedule: undefined, own: undefined });
    } else if (changes.platform && own?.subject.reader) this.#restore(own);
    else if (changes.platform && own)
      this.set({ own: { ...own, subject: { ...own.subject, platform: changes.platform } } });

    const { subject: old, actions, swept, step } = this.state;
    const { undisturbed } = this;
    const subject = changeSubject(old, changes);
    const retarget = (action: LabAction): LabAction =>
      retargetAction(action, old.directory, subject.directory);
    this.set({ subject });
    if (old.directory !== subject.directory) {
      const moved = actions.map(({ before, action }) => ({ before, action: retarget(action) }));
      this.set({ actions: moved, swept: swept && retarget(swept) });
    } else if (!isOtherWork && subject.reader.kind !== old.reader.kind && undisturbed) {
      this.set({ own: { subject: { reader: old.reader }, actions, step } });
      void this.#moveActionsFrom(undisturbed);
    }
  }

  /** Also drops the actions, since they were placed among another program's calls. */
  useProgram(reader: Reader): void {
    if (reader.kind !== 'code') this.set({ checks: undefined });
    else if (isVisitorsCode(this.reader) && bodyOf(this.reader) !== reader.code)
      openWork.keepForUndo('Your code was replaced.');
    this.change({ reader });
    this.#setActions([], END);
  }

  /** The visitor's own text stays, since they may have pasted it first. An example gives way. */
  async useLanguage(lang: string | undefined): Promise<void> {
    const { examplesIn } = await import('../../shared/languages/examples.ts');
    const { reader } = this;
    if (reader.kind !== 'code') return;
    const firstIn = (lang?: string): string => (lang ? examplesIn(lang)[0].code : FIRST_CODE);
    const { code } = reader;
    const isExample = code.trim() === '' || code === firstIn(reader.lang) || isScenarioCode(code);
    this.#allowed = undefined;
    this.change({ reader: { ...reader, lang, code: isExample ? firstIn(lang) : code } });
    this.#setActions([], END);
  }

  /** What Run and its shortcut do. */
  start(): void {
    if (this.isChecking) return this.findRaces();
    this.#allow();
    // A new object, so that it also repeats a run that is unchanged.
    this.set({ subject: { ...this.subject } });
  }

  /** A search keeps what it has found. A program that was running waits for Run again. */
  stop(): void {
    if (this.runner.isBusy || this.comparison.isBusy) this.#allowed = undefined;
    for (const runner of this.#runners) runner.stop();
  }

  findRaces(): void {
    this.#leaveFinding();
    this.#allow();
    this.set({ view: 'findings' });
    void this.exploration.search();
    // Without a spec, the story says what is wrong.
    void reveal(this.undisturbed ? 'race-panels' : 'race-story');
  }

  startSweep(action: LabAction): void {
    this.set({ swept: action, view: 'sweep' });
    void this.sweep.search();
    void reveal('race-panels');
  }

  /** Offers what can be done after the present step, to a name or to the program's directory. */
  interfere(anchor: HTMLElement, target?: Target): void {
    const add = (action: LabAction, moment: Moment): void => {
      if (this.actions.length < raceLimits.actions)
        return this.#setActions(insertAction(this.actions, moment, action), moment.step);
      const text = `A run can have ${raceLimits.actions} actions. Remove one first.`;
      notices.show({ tone: 'warning', text });
    };
    this.menu = { anchor, ...menuAt(this.run!, this.step, target, add) };
  }

  moveAction(index: number, before: number): void {
    const moved = { ...this.actions[index], before };
    const actions = this.actions.with(index, moved);
    this.#setActions(actions, stepOf(actions, moved));
  }

  removeAction(index: number): void {
    const wasPast = stepOf(this.actions, this.actions[index]) <= this.step;
    this.#setActions(this.actions.toSpliced(index, 1), this.step - Number(wasPast));
  }

  moveSwitch(turn: number, by: 1 | -1): void {
    this.#setActions([], this.step, withSwitchMoved(this.run!.schedule!, turn, by));
  }

  dropSchedule(): void {
    this.#leaveFinding();
    if (this.schedule) this.#setActions([], END);
  }

  async openFinding(finding: LabFinding): Promise<void> {
    const { platform, seed, point, schedule, threats } = finding;
    const { subject, actions, step } = this.state;
    const view = this.isChecking ? 'findings' : this.state.view;
    const settings = { platform: subject.platform, seed: subject.seed };
    this.set({
      view,
      checks: undefined,
      own: this.state.own ?? { subject: settings, actions, step },
    });
    // A sweep on Wasmer's file system names the platform that it was filled from.
    if (view !== 'sweep' || subject.platform !== 'wasmer')
      this.set({ subject: { ...subject, platform, seed: seed || undefined } });
    if (point !== null) return this.openPoint(point, finding.actions);
    this.#setActions([], END, schedule ?? undefined);
    if (!schedule && threats.includes('hostile')) this.exposure = finding;
    await reveal('race-story');
  }

  /** Shows the run that a search made at one of its points. */
  async openPoint(point: number, actions: readonly LabAction[]): Promise<void> {
    const spec = this.undisturbed;
    let before: number | undefined = point;
    if (spec?.reader.kind === 'portable') {
      const outcome = await this.#aside.start(recordAll(spec));
      before = outcome?.status === 'done' ? callOfPoint(outcome.result[0], point) : undefined;
    }
    if (before === undefined || spec !== this.undisturbed) return;
    const placed = actions.map((action) => ({ before, action }));
    this.#setActions(placed, before + actions.length);
    await reveal('race-story');
  }

  async #show(spec: RunSpec | undefined): Promise<void> {
    if (!spec) {
      this.run = undefined;
      return this.runner.reset();
    }
    const outcome = await untrack(() => this.runner.start(recordAll(spec)));
    if (outcome) this.run = outcome.status === 'done' ? outcome.result[0] : undefined;
  }

  #allow(): void {
    this.#allowed = bodyOf(this.reader) ?? this.#allowed;
  }

  #setActions(actions: Placed[], step: number, schedule?: RaceState['schedule']): void {
    this.exposure = undefined;
    this.set({ scenario: null, actions: inOrder(actions), schedule, step });
  }

  /** Puts back the platform, seed and actions that the visitor had before they opened a finding. */
  #leaveFinding(): void {
    const { own } = this.state;
    if (own && !own.subject.reader) this.#restore(own);
  }

  #restore({ subject: own, actions, step }: NonNullable<RaceState['own']>): void {
    this.exposure = undefined;
    const subject = { ...this.subject, seed: own.reader ? this.subject.seed : undefined, ...own };
    this.set({ subject, actions, step, schedule: undefined, own: undefined });
  }

  /** A WASI program makes other calls than the reader that it stands in for, but the same reads. */
  async #moveActionsFrom(spec: RunSpec): Promise<void> {
    const { actions, subject } = this;
    if (actions.length === 0) return;
    const outcome = await this.#aside.start(recordAll(spec, this.undisturbed ?? spec));
    if (outcome?.status !== 'done' || subject !== this.subject || actions !== this.actions) return;
    const [from, to] = outcome.result;
    const moved = actions.map((one) => ({ ...one, before: sameMomentIn(to, from, one.before) }));
    this.set({ actions: moved, step: END });
  }
}

function bodyOf(reader: Reader): Uint8Array | string | undefined {
  return 'code' in reader ? reader.code : 'bytes' in reader ? reader.bytes : undefined;
}

function isVisitorsCode(reader: Reader): boolean {
  return reader.kind === 'code' && reader.code !== FIRST_CODE && !isScenarioCode(reader.code);
}
