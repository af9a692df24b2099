import { formatCall, type FileSystem, type LayerRecord } from '../../fs/index.ts';
import { replay, type Finding, type SearchOptions, type SecondResult } from '../../race/index.ts';
import { formatWasiCall, type WasiCall } from '../../wasi/index.ts';
import type { Program } from './program.ts';
import type { Request } from './request.ts';

export type Options = SearchOptions & { fs: FileSystem };
export type OneRun = Pick<Finding, 'actions' | 'point'> &
  Partial<Pick<Finding, 'platform' | 'seed' | 'schedule'>>;

const MAX_FAILURE_LINES = 40;

/** The calls of one run, its output and its end, as lines. */
export async function showRun(program: Program, options: Options, run: OneRun): Promise<string[]> {
  const { exitCode, trap, trace, stdout, stderr, others } = await replay(program as Uint8Array, {
    ...options,
    fs: options.fs.copy({ platform: run.platform }),
    seed: run.seed ?? options.seed,
    schedule: run.schedule ?? undefined,
    actions: run.actions.map((action) => ({ before: run.point!, action })),
  });
  const calls = (trace as (WasiCall | LayerRecord)[]).flatMap((record) => {
    // An interpreter makes hundreds of calls of its own.
    if (!('layer' in record))
      return options.isStartingUp && record.point === null ? [] : formatWasiCall(record);
    if (record.layer !== 'raw') return [];
    return `${record.fromAction ? '[other process] ' : ''}${formatCall(record)}`;
  });
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => `   ${line}`)] : [];
  const linesOf = (bytes: Uint8Array): string[] =>
    Buffer.from(bytes)
      .toString()
      .match(/^.*\n|.+$/gm)
      ?.map((line) => line.trimEnd()) ?? [];
  return [
    ...section('Calls:', calls),
    ...section('Output:', linesOf(stdout)),
    ...section('Error output:', linesOf(stderr)),
    ...(run.schedule ? others : []).flatMap((other, index) =>
      section(`Process ${index + 2}:`, [
        ...linesOf(other.stdout),
        ...linesOf(other.stderr),
        endOf(other),
      ]),
    ),
    endOf({ exitCode, trap }),
  ];
}

function endOf({ exitCode, trap }: Pick<SecondResult, 'exitCode' | 'trap'>): string {
  return exitCode === null ? `Ended: ${trap}` : `Exit code: ${exitCode}`;
}

/** The end of the undisturbed run, if that fails. Most often it lacks its files, as its calls will show. */
export async function showFailingRun(
  program: Program,
  options: Options,
  { tree }: Request,
): Promise<string[]> {
  const lines = await showRun(program, options, { actions: [], point: null });
  if (lines.at(-1) === 'Exit code: 0') return [];
  const files = tree === undefined ? 'With no --tree, / is empty' : `It sees only ${tree}, as /`;
  return [`${files}. The undisturbed run ended like this:`, ...lines.slice(-MAX_FAILURE_LINES)];
}
