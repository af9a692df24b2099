import { formatFrame } from '../../process/index.ts';
import { allowances } from '../judge/allowances.ts';
import type { SearchResult } from '../search/search.ts';
import type { ExploreResult } from '../search/explore/explore.ts';
import { threatTitles, type Threat } from '../search/threats.ts';
import { applyBaseline, parseBaseline, type Baseline } from './baseline.ts';
import { nearerTitles, type CallSite, type Finding } from './finding.ts';

/** How {@link formatReport} writes a finding. */
export interface ReportOptions {
  /** What to show in place of a finding's `replay` code, such as a command. */
  readonly replayOf?: (finding: Finding) => string;
}

/** The summary and every finding of a sweep or an exploration, as text that is safe for a terminal. */
export function formatReport(result: SearchResult, options: ReportOptions = {}): string {
  const { replayOf = ({ replay }) => replay } = options;
  const findings = result.findings.map(
    (finding, index) => `${index + 1}. ${formatFinding(finding, replayOf(finding))}`,
  );
  const allowed = result.allowances.map((name) => `${name}: ${allowances[name].says}`).join('\n');
  const parts = [scorecardOf(result), result.summary, ...findings];
  if (allowed) parts.push(section('Allowances used:', allowed));
  return showControls(parts.filter(Boolean).join('\n\n'));
}

/**
 * Throws a report of the findings, or of why nothing was proved. It returns only if the search went
 * through, on a program that works undisturbed, and found nothing that `baseline` lacks. That is a
 * {@link Baseline}, or its JSON.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { assertSafe, explore } from 'stdlab/race';
 *
 * const fs = new FileSystem();
 * fs.root.writeFile('settings', 'old');
 * const save = ({ root }: FileSystem) => {
 *   const draft = root.atomicFile('settings');
 *   draft.file.writeAll('new');
 *   draft.finish();
 * };
 * assertSafe(await explore(save, { fs }));
 * ```
 */
export function assertSafe(
  result: SearchResult,
  { baseline }: { baseline?: Baseline | string } = {},
): void {
  if (!Array.isArray(result?.findings) || !Array.isArray(result.unproved)) {
    const hint = result instanceof Promise ? ' This is a promise: await it first.' : '';
    throw new TypeError(`assertSafe takes the result of sweep, explore or interleave.${hint}`);
  }
  const compared = baseline === undefined ? null : applyBaseline(result, parseBaseline(baseline));
  const { findings, unproved } = compared ?? result;
  if (findings.length > 0 || unproved.length > 0) throw new Error(formatReport(compared ?? result));
  if (compared?.stale.length) console.warn(showControls(compared.summary));
}

function scorecardOf({ threats }: SearchResult & Partial<ExploreResult>): string {
  const lines = Object.entries(threats ?? {}).map(
    ([threat, status]) =>
      `${threat.padEnd(10)}${status.replace('-', ' ').padEnd(12)}${threatTitles[threat as Threat]}`,
  );
  return lines.join('\n');
}

function formatFinding(finding: Finding, replay: string): string {
  const { verdict, title, story, before, meanwhile, after, nearer, output, files, stderr, cure } =
    finding;
  const against = `(- ${nearerTitles[nearer]}, + this run)`;
  const fileDiffs = files.map(({ path, change, diff }) => section(`${path}: ${change}`, diff));
  const parts = [
    story,
    before && section('The call before:', formatSite(before)),
    meanwhile && section('Meanwhile:', formatSite(meanwhile)),
    after && section('The call after:', formatSite(after)),
    output && section(`Output ${against}:`, output),
    files.length > 0 && section(`Files ${against}:`, fileDiffs.join('\n')),
    stderr && section('Error output:', stderr.trimEnd()),
    `Usual cure: ${cure}`,
    `Id: ${finding.id}`,
    section('Replay:', replay),
  ];
  return section(
    `${verdict}: ${title} [${finding.threats.join(', ')}]`,
    parts.filter(Boolean).join('\n'),
  );
}

function formatSite({ call, frames }: CallSite): string {
  return [call, ...frames.map((frame) => `  at ${formatFrame(frame)}`)].join('\n');
}

function section(heading: string, body: string): string {
  return body ? `${heading}\n${body.replace(/^/gm, '   ')}` : heading;
}

/** A program's output must not move the cursor or change the colours of whoever reads the report. */
function showControls(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
