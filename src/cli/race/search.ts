// Does a request with stdlab/race, and puts the result into words.

import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { FileSystem, type PlatformName } from '../../fs/index.ts';
import { explore, formatReport, sweep } from '../../race/index.ts';
import type { Action, Finding, Schedule, SearchResult, Threat } from '../../race/index.ts';
import { UsageError } from '../usage-error.ts';
import { holdToBaseline, readBaseline } from './baseline-file.ts';
import { loadCheck } from './check-file.ts';
import { copyTree } from './copy-tree.ts';
import { addExpectedPlaces } from './expected-places.ts';
import { formatGithub, formatSarif, placeOf } from './formats.ts';
import { mapFrame } from './frames.ts';
import { toJson } from './json.ts';
import { loadActions, loadProgram, type Program } from './program.ts';
import { formatRequest, type Request } from './request.ts';
import { showFailingRun, showRun, type OneRun, type Options } from './show-run.ts';
import type { Message } from './supervise.ts';

type OnProgress = (text: string) => void;

const DEFAULT_SECONDS = 120;

export async function search(
  request: Request,
  onProgress: OnProgress,
  send: (message: Message) => void,
): Promise<Message['result']> {
  const { file, tree, action: json, format = 'text' } = request;
  const isReplay = [request.at, request.compare, request.schedule].some(
    (given) => given !== undefined,
  );
  // What is quick to refuse comes first.
  const known = readBaseline(request)?.findings ?? [];
  const check = request.check === undefined ? undefined : await loadCheck(request.check);
  const fs = new FileSystem({ platform: request.platform as PlatformName });
  const notes = tree === undefined ? [] : copyTree(tree, fs);

  const refusals = new AbortController();
  const onRefusal = ({ message }: Error): void => refusals.abort(new UsageError(message));
  const env = Object.fromEntries(request.env?.map((pair) => pair.split(/=(.*)/s, 2)) ?? []);
  const loading = { onRefusal, tree, env, cflags: request.cflags };
  const loaded = await loadProgram(file, loading);
  const actions = json === undefined ? undefined : await loadActions(json, loaded, loading);
  const next =
    request.recover === undefined ? undefined : await loadProgram(request.recover, loading);
  const recover = next && { program: next.program, ...next.optionsFor(request.args, env) };
  const { program } = loaded;
  if ([program, next?.program, check].some((one) => typeof one === 'function'))
    send({ mayStick: true });

  let isTold = isReplay || format !== 'text';
  const options: Options = {
    ...loaded.optionsFor(request.args, env),
    ...loaded.insight,
    fs,
    check,
    recover,
    mapFrame,
    seed: request.seed,
    signal: refusals.signal,
    stdin: request.stdin === undefined ? undefined : readFileSync(request.stdin),
    maxMilliseconds: (request.time ?? DEFAULT_SECONDS) * 1000,
    onFinding(finding) {
      if (isTold || known.some(({ id }) => id === finding.id)) return;
      isTold = true;
      const place = placeOf(finding, file);
      send({
        news: `First finding: ${place.file}:${place.line}: ${finding.title}. The search goes on.\n`,
      });
    },
  };
  notes.push(...(await addExpectedPlaces(loaded, options, request)));
  refusals.signal.throwIfAborted();

  const result = await (actions
    ? sweepWith(actions, program, options, request.at, onProgress)
    : exploreFor(request, program, options, onProgress));
  const shown = isReplay
    ? await showRun(program, options, runAskedFor(request, actions, result))
    : [];
  refusals.signal.throwIfAborted();

  const [report, baseline] = holdToBaseline(
    {
      ...result,
      warnings: [...result.warnings, ...notes],
      findings: result.findings.map((one) => ({ ...one, replay: replayCommand(request, one) })),
    },
    request,
  );
  const exitCode = report.findings.length > 0 ? 1 : report.unproved.length > 0 ? 2 : 0;
  const noted = { ...report, summary: [report.summary, ...notes].join(' ') };
  const writers = {
    json: () => toJson({ ...noted, ...(isReplay && { run: shown }) }, 2),
    sarif: () => formatSarif(noted, file),
    github: () => formatGithub(noted, file),
    async text() {
      const calls =
        exitCode === 2 && !isReplay ? await showFailingRun(program, options, request) : shown;
      return `${formatReport(noted)}\n\n${calls.join('\n')}`.trimEnd();
    },
  };
  return { exitCode, baseline, output: await writers[format]() };
}

async function sweepWith(
  action: Action[],
  program: Program,
  options: Options,
  at: number | undefined,
  onProgress: OnProgress,
): Promise<SearchResult> {
  const result = await sweep(program, {
    ...options,
    action,
    ...(at !== undefined && { from: at, maxPoints: 1 }),
    onProgress: ({ runs, totalPoints }) => onProgress(`Swept ${runs} of ${totalPoints} calls`),
  });
  if (at === undefined) return result;
  if (at >= result.totalPoints) {
    throw new UsageError(`There is no point ${at}: the program makes ${result.totalPoints} calls.`);
  }
  // One point was all that was asked for, so leaving out the others is no shortcoming.
  const [{ verdict }] = result.outcomes;
  const isSound = result.undisturbed.exitCode === 0 && result.actionErrors.length === 0;
  const isClear = result.findings.length > 0 || verdict === 'harmless' || verdict === 'reported';
  if (!isSound || !isClear) return result;
  return { ...result, unproved: [], summary: `At point ${at} the verdict is ${verdict}.` };
}

/** To replay a platform or a schedule, it keeps only what goes wrong there. */
async function exploreFor(
  request: Request,
  program: Program,
  options: Options,
  onProgress: OnProgress,
): Promise<SearchResult> {
  const { compare, only, skip } = request;
  const schedule = scheduleIn(request);
  const listOf = (names: string | undefined): Threat[] | undefined =>
    names?.split(',').map((name) => name.trim() as Threat);
  const replayed: Threat[] | undefined = schedule
    ? ['chains' in schedule ? 'itself' : 'copy']
    : compare === undefined
      ? undefined
      : ['platform', 'itself'];
  const result = await explore(program, {
    ...options,
    only: replayed ?? listOf(only),
    skip: listOf(skip),
    onProgress: ({ tried, total }) => onProgress(`Tried ${tried} of ${total} cases`),
  });
  if (!replayed || (result.unproved.length > 0 && result.findings.length === 0)) return result;
  const asked = result.findings.filter((one) =>
    schedule ? isDeepStrictEqual(one.schedule, schedule) : one.platform === compare,
  );
  // After an edit the same fault may have another schedule.
  const findings = schedule && asked.length === 0 ? result.findings : asked;
  const setting = schedule ? 'In some order' : `On ${compare}`;
  const summary =
    findings.length > 0
      ? `${setting} it goes wrong.`
      : `${schedule ? 'In every order' : setting} it does the same.`;
  return { ...result, findings, summary, threats: undefined } as SearchResult;
}

function scheduleIn({ schedule }: Request): Schedule | undefined {
  if (schedule === undefined) return undefined;
  try {
    return Object(JSON.parse(schedule));
  } catch (error) {
    throw new UsageError(
      `--schedule takes JSON, as a finding's replay has it. ${(error as Error).message}.`,
    );
  }
}

function runAskedFor(
  request: Request,
  actions: Action[] | undefined,
  { findings: [first] }: SearchResult,
): OneRun {
  if (actions) return { actions, point: request.at! };
  const schedule = scheduleIn(request) ?? first?.schedule;
  const platform = request.compare as PlatformName;
  return { actions: [], point: null, platform, seed: first?.seed, schedule };
}

function replayCommand(
  request: Request,
  { actions, point, platform, seed, schedule, cause }: Finding,
): string {
  const { file, args, tree, env, stdin, cflags, check, recover } = request;
  const start = { file, args, tree, env, stdin, cflags, check, recover };
  const same = { ...start, platform: request.platform, seed: request.seed };
  if (schedule) return formatRequest({ ...same, schedule: JSON.stringify(schedule) });
  if (cause === 'exposed') return formatRequest({ ...same, only: 'hostile' });
  if (point === null) return formatRequest({ ...same, compare: platform });
  return formatRequest({
    ...same,
    action: request.action ?? toJson(actions.length === 1 ? actions[0] : actions),
    at: point,
    platform: platform === 'linux' ? undefined : platform,
    seed: seed || undefined,
  });
}
