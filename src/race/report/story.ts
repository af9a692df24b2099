// Puts a bad run into words, diffs and the code that makes it again.
import { counted, describeEnding, resultOfRun, secondProgramOf } from '../../process/index.ts';
import { holdsSame } from '../judge/final-tree.ts';
import type { Judgement } from '../judge/judge.ts';
import type { Order, OrderName, Result } from '../judge/result.ts';
import type { Scheduler } from '../search/scheduler/scheduler.ts';
import type { SearchOptions } from '../search/search.ts';
import type { Threat } from '../search/threats.ts';
import { wordsFor } from './causes.ts';
import type { Diagnosis } from './diagnosis.ts';
import { diffBytes, diffTrees } from './diff.ts';
import type { Finding } from './finding.ts';

type Moment = Pick<Finding, 'actions' | 'point' | 'schedule' | 'before' | 'meanwhile' | 'after'>;

/** A run that went wrong, and the fault that it shows. */
export interface BadRun extends Omit<Diagnosis, 'root'>, Pick<Finding, 'site'>, Partial<Moment> {
  readonly threat: Threat;
  readonly scheduler: Scheduler;
  readonly result: Result;
  readonly judgement: Judgement;
  readonly nearer: Order;
  /** What the story begins with. Without it, the notes are the whole story. */
  readonly setting?: string;
  /** How the story names the runs that go well. */
  readonly otherwise?: string;
  readonly notes?: readonly string[];
}

const otherwiseIn: Record<OrderName, string> = {
  'action first': 'if that comes before the run or after it',
  'program first': 'if that comes before the run or after it',
  undisturbed: 'undisturbed',
  serial: 'when they run one after the other',
};

export function explain(
  run: BadRun,
): Omit<Finding, 'id' | 'site' | 'threats' | 'points' | 'replay'> {
  const { cause, threat, circumstances = [], scheduler, result, nearer, judgement } = run;
  const { verdict, damaged, nextStart, isRepaired = false } = judgement;
  const { processes, arePeers } = result;
  const { exitCode, trap, cutOff } = processes[0]!;
  const outputs = processes.flatMap((one, index) => {
    const expected = nearer.processes[index]?.stdout;
    const diff = one && expected && !one.cutOff && diffBytes(expected, one.stdout);
    const who = processes.length === 2 && !arePeers ? 'the other process' : `process ${index + 1}`;
    return !diff ? [] : index === 0 ? diff : `@@ ${who}\n${diff}`;
  });
  return {
    verdict,
    cause,
    isRepaired,
    ...wordsFor(cause, threat === 'itself' ? [threat] : circumstances, scheduler.program.language),
    story: storyOf(run),
    actions: run.actions ?? [],
    point: run.point ?? null,
    schedule: run.schedule ?? null,
    platform: scheduler.start.fs.platform.name,
    seed: scheduler.seed,
    before: run.before ?? null,
    meanwhile: run.meanwhile ?? null,
    after: run.after ?? null,
    exitCode,
    trap,
    cutOff,
    nearer: nearer.name,
    output: outputs.join('\n'),
    // How far an endless run got means nothing.
    files: result.cutOff ? [] : diffTrees(nearer.tree, result.tree, damaged),
    stderr: [...processes, nextStart].map((one) => new TextDecoder().decode(one?.stderr)).join(''),
  };
}

function storyOf(run: BadRun): string {
  const { setting, result, nearer, notes = [], otherwise = otherwiseIn[nearer.name] } = run;
  const { verdict, damaged, checkFailure, nextStart, isRepaired } = run.judgement;
  if (!setting) return notes.join(' ');
  let opening = describeEnd(run);
  if (damaged.length === 0 && !nextStart) {
    if (verdict === 'spurious') opening += `, although it succeeds ${otherwise}`;
    if (verdict === 'silent' && notes.length === 0)
      opening += `, and a result that it never has ${otherwise}`;
  }
  const sentences = [`${opening}.`, ...describeDamage(run, otherwise), ...notes];
  for (const [index, one] of result.processes.entries()) {
    const isNews = one && one.exitCode !== 0 && nearer.processes[index]?.exitCode === 0;
    if (isNews && index > 0 && !result.arePeers)
      sentences.push(`Meanwhile ${resultOfRun(one).error}.`);
  }
  for (const [index, error] of result.errors.entries()) {
    // It is worth saying only where the program looks as if all were well.
    if ((nearer.errors[index] === null) === (error === null) || verdict !== 'silent') continue;
    sentences.push(`The other process ${error ? `failed: ${error}` : 'succeeded as well'}.`);
  }
  if (nextStart) sentences.push(nextStart.note);
  if (isRepaired) sentences.push('Running it again repairs that.');
  if (checkFailure) sentences.push(`Your check failed: ${checkFailure}`);
  return sentences.join(' ');
}

function describeEnd({ setting, result, after }: BadRun): string {
  const { exitCode, trap, cutOff, processes, arePeers, lost } = result;
  if (lost) {
    const more = lost.length > 1 ? ` and ${counted(lost.length - 1, 'more file')}` : '';
    const unsynced = lost.length > 0 ? `, with the data of ${lost[0]}${more} not yet synced` : '';
    return `The power was cut${after ? '' : ' after the last call'}${unsynced}`;
  }
  if (trap === 'killed') return 'The program was killed';
  const failed = processes.findIndex((one) => one?.exitCode === exitCode);
  const who = !arePeers ? 'the program' : exitCode === 0 ? 'each' : `process ${failed + 1}`;
  return `${setting}, ${who} ${describeEnding(result, cutOff !== null)}`;
}

function describeDamage({ judgement, result, nearer }: BadRun, otherwise: string): string[] {
  const [path, ...others] = judgement.damaged;
  if (path === undefined) return [];
  const [now, usual] = [result, nearer].map(({ tree }) => tree.entries.get(path));
  const more = others.length > 0 ? [`${counted(others.length, 'more path')} suffered too.`] : [];
  if (holdsSame(now, usual)) return [`The data of ${path} is now nowhere.`, ...more];
  const wrong =
    nearer.name === 'undisturbed'
      ? 'has neither its old contents nor its new'
      : `holds what it never does ${otherwise}`;
  return [`Now ${path} ${now ? wrong : 'is missing'}.`, ...more];
}

/** `name` is what the code calls the program, or the list of them. */
export function replayCode(
  { scheduler, actions = [], point, schedule }: BadRun,
  options: SearchOptions & { action?: unknown },
  name: 'program' | 'programs',
): string {
  const { seed } = scheduler;
  const platform = scheduler.start.fs.platform.name;
  const lines = ['...options'];
  if (platform !== (options.fs?.platform.name ?? 'linux')) {
    const fs = options.fs ? 'options.fs.copy' : 'new FileSystem';
    lines.push(`fs: ${fs}({ platform: '${platform}' })`);
  }
  if (seed !== (options.seed ?? 0)) lines.push(`seed: ${seed}`);
  const placed = actions.map((action, index) => {
    const second = secondProgramOf(action);
    const given = Array.isArray(options.action) ? `options.action[${index}]` : 'options.action';
    return `{ before: ${point}, action: ${second?.program ? given : toSource(action)} }`;
  });
  if (placed.length === 1) lines.push(`actions: [${placed[0]}]`);
  if (placed.length > 1) lines.push(`actions: [\n    ${placed.join(',\n    ')},\n  ]`);
  if (schedule) lines.push(`schedule: ${toSource(schedule)}`);
  // A schedule of chains is for one program alone.
  const which =
    name === 'programs' && schedule && 'chains' in schedule ? `[${scheduler.program.place}]` : '';
  return `await replay(${name}${which}, {\n  ${lines.join(',\n  ')},\n});`;
}

function toSource(value: unknown): string {
  if (value instanceof Uint8Array) return `Uint8Array.of(${value.join(', ')})`;
  if (Array.isArray(value)) return `[${value.map(toSource).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, member]) =>
      `${/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)}: ${toSource(member)}`,
  );
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}
