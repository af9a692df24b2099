import { onMount, untrack } from 'svelte';
import {
  raceLimits,
  type LabFinding,
  type RunSpec,
  type Schedule,
} from '../../../race/lab/index.ts';
import type { Problem } from '../../../sandbox/index.ts';
import { errorMessage } from '../../shared/components/error-message.ts';
import { notices } from '../../shared/components/notices.svelte.ts';
import { openWork } from '../../shared/lab/open-work.ts';
import { takeRequestToFindRaces } from '../../shared/links/find-races.ts';
import {
  callOfPoint,
  frameOf,
  inOrder,
  insertAction,
  sameMomentIn,
  withSwitchMoved,
  type Moment,
} from './interference/placing.ts';
import { reveal } from './reveal.ts';
import { Runner } from './runs/runner.svelte.ts';
import { specOf } from './runs/run-spec.ts';
import { Search } from './search/search.svelte.ts';
import { changeSubject, isInOtherLanguage, isOwn } from './setup/choices.ts';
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

/** How long the typing has to rest before a search follows it. */
const PAUSE_MILLISECONDS = 250;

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
  schedule = $state.raw<Schedule>();
  #own = $state.raw<RaceState['own']>();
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
  #checks = $state<true>();
  /** Whether "Check your code" is shown in place of the stepper. */
  readonly isChecking: boolean = $derived.by(
    () => !this.embedded && !!this.#checks && this.subject.reader.kind === 'code',
  );
  /** C and Python take seconds to search, so they wait to be asked. */
  readonly followsTyping: boolean = $derived.by(
    () => this.isChecking && !isInOtherLanguage(this.subject.reader),
  );
  /** The finding on show, if it is a moment of the undisturbed run, which has no verdict to tell it by. */
  exposure = $state.raw<LabFinding>();
  editor = $state.raw<{ reveal(at: Problem): void }>();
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
  readonly spec = $derived(
    this.undisturbed && { ...this.undisturbed, actions: this.actions, schedule: this.schedule },
  );
  readonly sweptAction: RaceAction = $derived.by(
    () => this.swept ?? this.actions[0]?.action ?? { deleteTree: this.subject.directory },
  );
  readonly run = $derived(this.runner.run);
  readonly lastStep = $derived(this.run?.recording.lastFrame ?? 0);
  readonly step = $derived.by(() => {
    const call = this.#wantedStep === END && this.exposure?.after?.call;
    const frame = this.run?.recording.frames.findIndex(({ line }) => line === call) ?? -1;
    return frame > 0 ? frame - 1 : Math.min(this.#wantedStep, this.lastStep);
  });

  constructor(
    { scenario, subject, actions, schedule, own, step, view, swept, checks }: RaceState,
    private readonly embedded: boolean,
  ) {
    this.#checks = checks;
    this.subject = $state.raw(subject);
    this.scenario = scenario;
    this.actions = inOrder(actions);
    this.schedule = schedule;
    this.#own = own;
    this.view = view;
    this.swept = swept;
    this.#wantedStep = step;
    const { reader } = subject;
    if (reader.kind === 'code' && !reader.lang && isScenarioCode(reader.code))
      this.#allowedProgram = reader.code;
    // Before the page changes, or it would lay out the last reader's run only to take it down again.
    $effect.pre(() => {
      const [spec, { problem }] = [!this.isChecking && this.spec, this.#prepared];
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
    $effect(() => {
      if (!this.followsTyping || !this.undisturbed || this.exploration.status !== 'idle') return;
      this.exploration.sandbox.warmUp();
      const timer = setTimeout(() => this.exploration.start(null), PAUSE_MILLISECONDS);
      return () => clearTimeout(timer);
    });
    onMount(() => {
      // A link to a search shows its result, unless it is of a program that waits for Run.
      if (view === 'sweep') void this.sweep.start(this.sweptAction);
      if (view !== 'findings') return;
      if (takeRequestToFindRaces()) this.findRaces();
      else void this.exploration.start(null);
    });
  }

  get state(): RaceState {
    const { scenario, subject, actions, schedule, view, swept } = this;
    const extras = {
      ...(schedule && { schedule }),
      ...(this.#own && { own: this.#own }),
      ...(this.#checks && { checks: this.#checks }),
    };
    return { scenario, subject, actions, ...extras, step: this.#wantedStep, view, swept };
  }

  goTo(step: number): void {
    this.#wantedStep = Math.max(0, Math.min(step, this.lastStep));
  }

  /** Opens "Check your code" on the code that is on show, or else on the visitor's latest. */
  check(): void {
    this.#leaveFinding();
    if (this.subject.reader.kind !== 'code') {
      if (!this.scenario && this.actions.length > 0)
        openWork.keepForUndo('Your interferences were for another reader.');
      this.useProgram(this.code);
    }
    const { reader } = this.subject;
    if (reader.kind === 'code' && reader.code === FIRST_CODE) this.#allowedProgram = FIRST_CODE;
    this.#checks = true;
  }

  showStepper(): void {
    this.#checks = undefined;
  }

  /** Takes the editor's text. Code that the visitor has typed in is theirs, and need not wait. */
  edit(code: string): void {
    const { reader } = this.subject;
    if (reader.kind !== 'code') return;
    // The editor itself evens out the line ends of code that arrives in a link.
    const [before, after] = [reader.code, code].map((text) =>
      text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'),
    );
    const mayRun = before !== after || reader.code === this.#allowedProgram;
    this.change({ reader: { ...reader, code } });
    if (this.followsTyping && mayRun) this.#allowedProgram = code;
  }

  change(changes: Partial<Subject>): void {
    this.exposure = undefined;
    const [before, own] = [this.subject, this.#own];
    const isOtherWork = changes.reader ?? changes.tree ?? changes.directory;
    if (isOtherWork) this.#leaveFinding();
    // A scenario's interference was placed for its code as it was.
    if (changes.reader && this.scenario && before.reader.kind === 'code') this.#setActions([], END);
    if (isOtherWork) [this.scenario, this.schedule, this.#own] = [null, undefined, undefined];
    else if (changes.platform && own?.subject.reader) this.#restore(own);
    else if (changes.platform && own)
      this.#own = { ...own, subject: { ...own.subject, platform: changes.platform } };
    const { directory: from, reader } = this.subject;
    const [spec, step] = [this.spec, this.#wantedStep];
    this.subject = changeSubject(this.subject, changes);
    if (!isOtherWork && this.subject.reader.kind !== reader.kind && spec) {
      this.#own = { subject: { reader }, actions: this.actions, step };
      void this.#moveActionsFrom(spec);
    }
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
    const old = this.subject.reader;
    // Code stays on offer beside a program, but not beside other code.
    const replacesCode = old.kind === 'code' && reader.kind === 'code' && old.code !== reader.code;
    if (replacesCode && old.code !== FIRST_CODE && !isScenarioCode(old.code))
      openWork.keepForUndo('Your code was replaced.');
    if (reader.kind !== 'code') this.showStepper();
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
    this.#leaveFinding();
    const { reader } = this.subject;
    if (isOwn(reader)) this.#allowedProgram = bodyOf(reader);
    this.view = 'findings';
    void this.exploration.start(null);
    // Without a spec, the story says what is wrong.
    void reveal(this.undisturbed ? 'race-panels' : 'race-story');
  }

  /** Gives one turn of the run a step more or less, at the cost of its lane's next. */
  moveSwitch(turn: number, by: 1 | -1): void {
    const step = this.step;
    this.#setActions([], step);
    this.schedule = withSwitchMoved(this.run!.recording.schedule!, turn, by);
  }

  dropSchedule(): void {
    this.#leaveFinding();
    if (this.schedule) this.#setActions([], END);
  }

  async openFinding(finding: LabFinding): Promise<void> {
    const { platform, seed, point, actions, schedule, threats } = finding;
    if (this.isChecking) this.view = 'findings';
    this.showStepper();
    const { subject } = this;
    // A sweep on Wasmer's file system names the platform that it was filled from.
    const staysOnWasmer = this.view === 'sweep' && subject.platform === 'wasmer';
    const own = this.#own ?? {
      subject: { platform: subject.platform, seed: subject.seed },
      actions: this.actions,
      step: this.#wantedStep,
    };
    if (!staysOnWasmer) this.subject = { ...subject, platform, seed: seed || undefined };
    this.#own = own;
    if (point !== null) return this.openPoint(point, actions);
    this.#setActions([], END);
    this.schedule = schedule ?? undefined;
    if (!schedule && threats.includes('hostile')) this.exposure = finding;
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
    this.schedule = this.exposure = undefined;
    this.actions = inOrder(actions);
    this.#wantedStep = step;
  }

  /** What a finding brought along must not outlast it. */
  #leaveFinding(): void {
    if (this.#own && !this.#own.subject.reader) this.#restore(this.#own);
  }

  #restore({ subject, actions, step }: NonNullable<RaceState['own']>): void {
    this.#own = this.exposure = undefined;
    this.subject = {
      ...this.subject,
      seed: subject.reader ? this.subject.seed : undefined,
      ...subject,
    };
    [this.actions, this.schedule, this.#wantedStep] = [actions, undefined, step];
  }

  /** A WASI program makes other calls than the reader that it stands in for, but the same reads. */
  async #moveActionsFrom(spec: RunSpec): Promise<void> {
    const { actions, subject } = this;
    if (actions.length === 0) return;
    // Not by the lab's own runner, which is about to show the new run.
    const aside = new Runner();
    const [from, to] = [
      await aside.record({ ...spec, actions: [] }),
      await aside.record(this.undisturbed ?? spec),
    ];
    aside.sandbox.dispose();
    if (from.status !== 'done' || to.status !== 'done') return;
    if (subject !== this.subject || actions !== this.actions) return;
    this.actions = actions.map(({ before, action }) => ({
      before: sameMomentIn(to.result, from.result, before),
      action,
    }));
    this.#wantedStep = END;
  }
}
