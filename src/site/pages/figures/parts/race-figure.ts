import { decodeDirents, FileSystem, type CallRecord, type Dir } from '../../../../fs/index.ts';
import { replay, sweep } from '../../../../race/index.ts';
import type { Action, RunResult, SweptFunction, Verdict } from '../../../../race/index.ts';
import { verdictLooks } from '../../../../race/lab/index.ts';
import { utf8 } from '../../../../text/index.ts';
import type { Figure, FigureState } from '../figure.ts';
import Lanes from './Lanes.svelte';
import type { Judgement, LaneCall, LanesProps } from './lanes.ts';

export interface Race {
  /** The titles of the two lanes. */
  readonly title: string;
  readonly otherTitle: string;
  /** Makes the files that each run starts with. */
  readonly prepare: (root: Dir) => void;
  readonly program: SweptFunction;
  readonly action: Action;
  /** The action, in a few words. */
  readonly actionText: string;
  /** The call that it comes before when the page opens, from 0. */
  readonly start: number;
  /** Says how a run ended, from what it printed and the files that it left. */
  readonly describe: (end: RunEnd) => string;
}

export interface RunEnd extends Pick<RunResult, 'exitCode' | 'actions'> {
  readonly output: string;
  readonly error: string;
  readonly root: Dir;
}

/** A figure in which the reader drags an action between a program's calls, judged by a real sweep. */
export function raceFigure(race: Race): Figure<LanesProps> {
  const { title, otherTitle, program, action, actionText, start } = race;

  async function states(): Promise<FigureState<LanesProps>[]> {
    const fs = new FileSystem();
    race.prepare(fs.root);
    const { outcomes, totalPoints } = await sweep(program, { fs, action });
    const runs = [];
    for (let point = 0; point < totalPoints; point++) {
      const { verdict } = outcomes.find(({ points }) => points.includes(point))!;
      runs.push({ judgement: judgementOf(verdict), ...(await runAt(race, fs, point)) });
    }
    const gaps = runs.map(({ judgement }) => judgement);
    const slots = Math.max(totalPoints, ...runs.map(({ calls }) => calls.length));
    return runs.map(({ calls, summary }, at) => ({
      label: `before call ${at + 1}`,
      summary,
      props: { title, otherTitle, action: actionText, calls, slots, at, gaps },
    }));
  }

  return { control: 'slider', label: 'When it happens', start, picture: Lanes, states };
}

export function judgementOf(verdict: Verdict): Judgement {
  const { sign, meaning, tone } = verdictLooks[verdict];
  return { sign, tone, words: `${verdict}: ${meaning}` };
}

/** A file's contents, or undefined if there is none. */
export function textOf(root: Dir, path: string): string | undefined {
  const exists = [...root.walk()].some((entry) => entry.path === path);
  return exists ? decode(root.readFile(path)) : undefined;
}

async function runAt(
  { program, action, describe }: Race,
  fs: FileSystem,
  point: number,
): Promise<{ calls: LaneCall[]; summary: string }> {
  let { root } = fs;
  const { exitCode, stdout, stderr, trace, actions } = await replay(program, {
    fs,
    actions: [{ before: point, action }],
    onEnd: (tree) => ({ root } = tree),
  });
  const records = trace.filter((record) => record.layer === 'raw');
  const [output, error] = [decode(stdout).trim(), decode(stderr).trim()];
  return {
    calls: records.filter(({ fromAction }) => !fromAction).map(laneCall),
    summary: describe({ exitCode, actions, output, error, root }),
  };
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
