import { counted } from '../../process/index.ts';
import type { ExploreResult } from '../search/explore/explore.ts';
import type { SearchResult } from '../search/search.ts';
import type { Threat } from '../search/threats.ts';
import type { Finding } from './finding.ts';
import { MAX_FINDINGS_PER_VERDICT } from './findings.ts';
import { conclusionOf } from './summary.ts';

const FORMAT = 'stdlab-race-baseline';
const VERSION = 1;

/** The findings that are known and accepted. Store it with `JSON.stringify`. */
export interface Baseline {
  /** Marks the file as a baseline. */
  readonly format: typeof FORMAT;
  /** The version of the format. */
  readonly version: typeof VERSION;
  /** Sorted by program and id. */
  readonly findings: readonly BaselineEntry[];
}

/** One accepted finding. An update keeps any field that you add, such as a reason. */
export interface BaselineEntry {
  /** The finding's `id`. */
  readonly id: string;
  /** The name of the program that it is accepted in, where several share a baseline. */
  readonly program?: string;
  /** Its title, for whoever reads the file. */
  readonly title?: string;
  /** The threats that exposed it. A search that leaves one out cannot tell that it is gone. */
  readonly threats?: readonly Threat[];
}

/** What {@link applyBaseline} adds to a result. */
export interface BaselineResult {
  /** The findings that the baseline has. `findings` keeps only the others. */
  readonly accepted: readonly Finding[];
  /** The entries that no longer occur. */
  readonly stale: readonly BaselineEntry[];
}

type Result = SearchResult & Partial<Pick<ExploreResult, 'threats'>>;

/** Checks a baseline, or reads one from JSON. Throws an error that says what is wrong with it. */
export function parseBaseline(given: unknown): Baseline {
  const refuse = (why: string): never => {
    throw new TypeError(`The baseline ${why}.`);
  };
  let value = given;
  if (typeof given === 'string') {
    if (/^<{7}/m.test(given)) refuse('has a merge conflict');
    try {
      value = JSON.parse(given.trim());
    } catch (error) {
      refuse(`is not JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`);
    }
  }
  const { format, version, findings } = Object(value);
  if (format !== FORMAT) refuse(`lacks "format": "${FORMAT}"`);
  if (version !== VERSION)
    refuse(`has version ${JSON.stringify(version)}, and this stdlab reads ${VERSION}`);
  if (!Array.isArray(findings)) refuse('has no list of "findings"');
  for (const [index, entry] of findings.entries()) {
    const { id, program = '', threats = [] } = Object(entry);
    if (typeof id !== 'string' || typeof program !== 'string' || !Array.isArray(threats))
      refuse(`has a wrong "id", "program" or "threats" in entry ${index + 1}`);
  }
  return value as Baseline;
}

/** Moves the findings that a baseline has to `accepted`, and names its entries that no longer occur. */
export function applyBaseline<Searched extends Result>(
  result: Searched,
  baseline: Baseline,
  program?: string,
): Searched & BaselineResult {
  const entries = entriesFor(baseline, program);
  const ids = new Set(entries.map(({ id }) => id));
  const accepted = result.findings.filter(({ id }) => ids.has(id));
  const findings = result.findings.filter(({ id }) => !ids.has(id));
  const unproved = [...result.unproved];
  const isCapped = ({ verdict }: Finding): boolean =>
    result.findings.filter((one) => one.verdict === verdict).length >= MAX_FINDINGS_PER_VERDICT;
  if (accepted.some(isCapped))
    unproved.push('There are too many findings to tell a new one from the accepted.');

  const wasTried = (threat: Threat): boolean =>
    !['skipped', 'unfinished'].includes(result.threats?.[threat] ?? '');
  const stale = entries.filter(
    ({ id, threats = [] }) =>
      unproved.length === 0 && threats.every(wasTried) && !accepted.some((one) => one.id === id),
  );
  const conclusion = [
    ...conclusionOf({ ...result, findings, unproved }, 'new finding'),
    `The baseline accepts ${counted(accepted.length, 'finding')}.`,
    ...stale.map(({ id }) => `Its entry ${id} no longer occurs.`),
  ];
  const effort = result.summary.replace(conclusionOf(result).join(' '), '').trim();
  const summary = [effort, ...conclusion].join(' ').trim();
  return { ...result, findings, accepted, stale, unproved, summary };
}

/** A baseline that accepts every finding of a result. It keeps those of `previous` that may still occur. */
export function createBaseline(result: Result, previous?: Baseline, program?: string): Baseline {
  const old: Baseline = previous ?? { format: FORMAT, version: VERSION, findings: [] };
  const { findings, stale } = applyBaseline(result, old, program);
  const entries = [
    ...old.findings.filter((entry) => !stale.includes(entry)),
    ...findings.map(({ id, title, threats }) => ({ id, program, title, threats })),
  ];
  const keyOf = ({ program = '', id }: BaselineEntry): string => `${program}\n${id}`;
  return { ...old, findings: entries.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)) };
}

function entriesFor({ findings }: Baseline, program?: string): BaselineEntry[] {
  return findings.filter((entry) => !program || !entry.program || entry.program === program);
}
