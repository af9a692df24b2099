// The lab's searches, in the forms that its page shows.
import { explore, type ExploreResult } from '../search/explore/explore.ts';
import type { Verdict } from '../judge/verdicts.ts';
import { without } from '../judge/result.ts';
import type { Finding } from '../report/finding.ts';
import type { Outcome } from '../search/sweep/outcomes.ts';
import type { SearchResult, SweepStop } from '../search/search.ts';
import { sweep } from '../search/sweep/sweep.ts';
import { complaintIn } from '../../process/index.ts';
import { launchOf, toAction, type Compiler } from './launch.ts';
import { raceLimits, toLine } from './limits.ts';
import { endingOf } from './recording/recorder.ts';
import type { RunEnding } from './recording/types.ts';
import type { LabAction, RunSpec } from './spec.ts';

/** A count of lines, and the first few. */
export interface Sample {
  count: number;
  first: string[];
}

/** An outcome of a sweep, reduced to how it differs from the undisturbed run. */
export interface SweptOutcome {
  verdict: Verdict;
  ending: RunEnding;
  /** The last line of standard error. */
  complaint: string;
  /** Lines of output that the undisturbed run has and this lacks, and the reverse. */
  lacks: Sample;
  adds: Sample;
  /** How the files that it left differ, a phrase for each. */
  files: Sample;
}

export type LabFinding = Omit<
  Finding,
  'actions' | 'id' | 'isRepaired' | 'cause' | 'cutOff' | 'exitCode' | 'trap'
> & {
  actions: LabAction[];
};

export type SearchEvent =
  | { type: 'plan'; totalPoints: number; calls: string[] }
  /** The outcomes found since the last event, and each further point's index among all of them. */
  | { type: 'points'; outcomes: SweptOutcome[]; points: number[] }
  | { type: 'tried'; tried: number; total: number }
  | { type: 'finding'; finding: LabFinding };

export interface SearchEnd {
  summary: string;
  unproved: string[];
  stoppedBy: SweepStop | null;
  /** The findings again, in order, now with all their points. */
  findings: LabFinding[];
  /** An exploration's scorecard. */
  threats: ExploreResult['threats'] | null;
  /** How many points a sweep's action could not be done at, and why not at the first. */
  failures: { count: number; error: string } | null;
}

const MILLISECONDS_BETWEEN_EVENTS = 60;

/** Sweeps an action, or explores if there is none. The spec's own actions play no part. */
export async function search(
  spec: RunSpec,
  action: LabAction | null,
  emit: (event: SearchEvent) => void,
  compile?: Compiler,
): Promise<SearchEnd> {
  const platform = action === null && spec.platform === 'wasmer' ? 'linux' : spec.platform;
  const launch = await launchOf({ ...spec, platform }, compile);
  // A test could not count an interpreter's calls as the lab does, so the code would mislead.
  const hasReplay = !launch.options.isStartingUp;
  const shown = (finding: Finding): LabFinding =>
    toLabFinding(hasReplay ? finding : { ...finding, replay: '' }, action);
  const options = {
    ...launch.options,
    maxMilliseconds: 1000 * raceLimits.sweepSeconds,
    onFinding: (finding: Finding) => emit({ type: 'finding', finding: shown(finding) }),
  };
  const endOf = ({ summary, unproved, stoppedBy, findings }: SearchResult): SearchEnd => ({
    summary: toLine(summary),
    unproved: unproved.map((reason) => toLine(reason)),
    stoppedBy,
    findings: findings.map(shown),
    threats: null,
    failures: null,
  });
  if (action === null) {
    const onProgress = ({ tried, total }: { tried: number; total: number }): void =>
      emit({ type: 'tried', tried, total });
    const explored = await explore(launch.program, { ...options, onProgress });
    return { ...endOf(explored), threats: explored.threats };
  }

  let undisturbed: Outcome;
  let news = { outcomes: [] as SweptOutcome[], points: [] as number[] };
  let sentAt = 0;
  const send = (): void => {
    emit({ type: 'points', ...news });
    news = { outcomes: [], points: [] };
    sentAt = performance.now();
  };
  const result = await sweep(launch.program, {
    ...options,
    action: await toAction(action, launch),
    onStart(plan) {
      undisturbed = plan.undisturbed;
      const calls = plan.calls.slice(0, raceLimits.sweptPoints).map((call) => toLine(call));
      emit({ type: 'plan', totalPoints: plan.totalPoints, calls });
    },
    onProgress({ outcome, outcomeIndex }) {
      if (outcome.points.length === 1) news.outcomes.push(describeOutcome(outcome, undisturbed));
      news.points.push(outcomeIndex);
      if (performance.now() - sentAt > MILLISECONDS_BETWEEN_EVENTS) send();
    },
  });
  send();
  const { length: count, 0: first } = result.actionErrors;
  return { ...endOf(result), failures: count > 0 ? { count, error: toLine(first.error) } : null };
}

function toLabFinding(finding: Finding, swept: LabAction | null): LabFinding {
  const { verdict, title, cure, point, platform, seed, nearer, threats, schedule } = finding;
  const long = (text: string): string => toLine(text, raceLimits.outputLength);
  const siteOf = (site: Finding['before']): Finding['before'] =>
    site && {
      call: toLine(site.call),
      frames: site.frames.map((frame) => ({ ...frame, name: toLine(frame.name) })),
    };
  return {
    ...{ verdict, title, cure, point, platform, seed, nearer, threats, schedule },
    // What `explore` derives is plain data already.
    actions: swept ? [swept] : (finding.actions as LabAction[]),
    points: [...finding.points].slice(0, raceLimits.sweptPoints),
    story: toLine(finding.story),
    site: siteOf(finding.site),
    before: siteOf(finding.before),
    meanwhile: siteOf(finding.meanwhile),
    after: siteOf(finding.after),
    output: long(finding.output),
    files: finding.files.map((file) => ({
      ...file,
      path: toLine(file.path),
      diff: long(file.diff),
    })),
    // Its end is what says why.
    stderr: finding.stderr.slice(-raceLimits.outputLength).toWellFormed(),
    replay: long(finding.replay),
  };
}

const changeWords = { missing: 'is missing', extra: 'is left over', changed: 'differs' };

function describeOutcome(outcome: Outcome, undisturbed: Outcome): SweptOutcome {
  const { verdict, differs, changes, cutOff, stderr } = outcome;
  // How far an endless run got means nothing.
  const [actual, expected] =
    differs.output && !cutOff ? [outcome, undisturbed].map(linesOf) : [[], []];
  return {
    verdict,
    ending: endingOf(outcome),
    complaint: toLine(complaintIn(stderr)),
    lacks: sample(without(expected, actual)),
    adds: sample(without(actual, expected)),
    files: sample(changes.map(({ path, change }) => `${path} ${changeWords[change]}`)),
  };
}

function linesOf({ stdout }: Outcome): string[] {
  return stdout.length === 0 ? [] : new TextDecoder().decode(stdout).replace(/\n$/, '').split('\n');
}

function sample(lines: string[]): Sample {
  return {
    count: lines.length,
    first: lines.slice(0, raceLimits.sampledLines).map((line) => toLine(line)),
  };
}
