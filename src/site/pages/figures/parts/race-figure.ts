import {
  decodeDirents,
  FileSystem,
  FsError,
  type CallRecord,
  type Dir,
} from '../../../../fs/index.ts';
import { replay, sweep, type Action, type PlacedAction } from '../../../../race/index.ts';
import type { RunResult, Schedule, SweptFunction, Verdict } from '../../../../race/index.ts';
import { verdictLooks } from '../../../labs/race/stepper/story.ts';
import { utf8 } from '../../../../text/index.ts';
import type { Figure, FigureState } from '../figure.ts';
import Lanes from './Lanes.svelte';
import type { Judgement, LaneCall, LanesProps } from './props.ts';

export interface Race {
  /** The titles of the two lanes. */
  readonly title: string;
  readonly otherTitle: string;
  /** Makes the files that each run starts with. */
  readonly prepare?: (fs: FileSystem) => void;
  readonly program: SweptFunction;
  readonly action: Action;
  /** The action, in a few words. */
  readonly actionText: string;
  /** The call that it comes before when the page opens, from 0. */
  readonly start: number;
  /** Says how a run ended, from what it printed and the files that it left. */
  readonly describe: (run: Run) => string;
}

export interface Run extends Pick<RunResult, 'exitCode' | 'actions'> {
  readonly calls: LaneCall[];
  readonly output: string;
  /** The code of the `FsError` that ended it, if one did. */
  readonly error: string | undefined;
  /** The files that it left. */
  readonly tree: FileSystem;
}

/** A figure in which the reader drags an action between a program's calls, judged by a real sweep. */
export function raceFigure(race: Race): Figure<LanesProps> {
  const { title, otherTitle, program, action, actionText, start } = race;

  async function states(): Promise<FigureState<LanesProps>[]> {
    const fs = new FileSystem();
    race.prepare?.(fs);
    const gaps = (await verdictsOf(program, fs, action)).map(judgementOf);
    const runs = await runsWith(program, fs, action, gaps.length);
    const slots = Math.max(gaps.length, ...runs.map(({ calls }) => calls.length));
    return runs.map((run, at) => ({
      label: `before call ${at + 1}`,
      summary: race.describe(run),
      props: { title, otherTitle, action: actionText, calls: run.calls, slots, at, gaps },
    }));
  }

  return { control: 'slider', label: 'When it happens', start, picture: Lanes, states };
}

/** The verdict on the action before each of the program's calls. A power cut also comes after the last. */
export async function verdictsOf(
  program: SweptFunction,
  fs: FileSystem,
  action: Action,
): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const { points, verdict } of (await sweep(program, { fs, action })).outcomes)
    for (const point of points) verdicts[point] = verdict;
  return verdicts;
}

export function judgementOf(verdict: Verdict): Judgement {
  const { sign, meaning, tone } = verdictLooks[verdict];
  return { sign, tone, words: `${verdict}: ${meaning}` };
}

/** One run, on a copy of `fs`. */
export async function runWith(
  program: SweptFunction,
  fs: FileSystem,
  placed: PlacedAction[] = [],
  schedule?: Schedule,
): Promise<Run> {
  let tree = fs;
  const options = { fs, actions: placed, schedule, onEnd: (left: FileSystem) => (tree = left) };
  const { exitCode, stdout, trace, actions } = await replay(program, options);
  const own = trace.filter(({ fromAction }) => !fromAction);
  const calls = own.filter((record) => record.layer === 'raw').map(laneCall);
  const error = own.findLast((record) => record.layer === 'portable')?.error?.code;
  return { exitCode, actions, calls, output: decode(stdout).trim(), error, tree };
}

/** The calls of a save over `notes`, and the files that a kill leaves after none, one or more of them. */
export async function killsOf(
  save: (root: Dir) => void,
): Promise<{ calls: LaneCall[]; trees: FileSystem[] }> {
  const fs = new FileSystem();
  fs.root.writeFile('notes', 'old');
  fs.sync();
  const program = ({ root }: FileSystem): void => save(root);
  const { calls, tree } = await runWith(program, fs);
  const killed = await runsWith(program, fs, { kill: true }, calls.length);
  return { calls, trees: [...killed.map((run) => run.tree), tree] };
}

/** A run for each of the first `count` calls, with the action before that call. */
export async function runsWith(
  program: SweptFunction,
  fs: FileSystem,
  action: Action,
  count: number,
): Promise<Run[]> {
  const runs = [];
  for (let before = 0; before < count; before++)
    runs.push(await runWith(program, fs, [{ before, action }]));
  return runs;
}

/** A file's contents, or undefined if there is none. */
export function textOf({ root }: FileSystem, path: string): string | undefined {
  const exists = [...root.walk()].some((entry) => entry.path === path);
  return exists ? decode(root.readFile(path)) : undefined;
}

/** A clause of Markdown, such as "`notes` is empty". */
export function describeFile(tree: FileSystem, path: string): string {
  const text = textOf(tree, path);
  if (text === undefined) return `\`${path}\` **does not exist**`;
  return `\`${path}\` ${text ? `holds **“${text}”**` : '**is empty**'}`;
}

/** What a method of the portable layer throws, if it does. */
export function errorOf(attempt: () => unknown): FsError | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof FsError) return error;
    throw error;
  }
}

function laneCall(record: CallRecord): LaneCall {
  const { call, args, errno } = record;
  const paths = args.filter((argument) => typeof argument === 'string');
  const data = call === 'write' && args.find((argument) => argument instanceof Uint8Array);
  const subject = data ? JSON.stringify(decode(data)) : paths.join('→');
  return { name: call, subject, result: errno ?? resultOf(record), failed: errno !== undefined };
}

function resultOf({ call, output, result }: CallRecord): string {
  if (call !== 'read' && call !== 'getdents64') return '';
  if (!output || result === 0) return '→ end';
  if (call === 'read') return `→ ${JSON.stringify(decode(output))}`;
  const names = decodeDirents(output).map(({ name }) => name);
  return `→ ${names.join(' ')}`;
}

function decode(bytes: Uint8Array): string {
  return utf8.lossy(bytes).toString();
}
