import { snippetFileOf } from '../../../../languages/catalogue.ts';
import { stopReasons, verdicts } from '../../../../race/engine.ts';
import type { SweepStop } from '../../../../race/index.ts';
import type { Problem } from '../../../../sandbox/index.ts';
import type {
  LabFinding,
  SearchEvent,
  SweptOutcome,
} from '../../../../sandbox/tasks/race/index.ts';
import { counted, formatCount } from '../../../shared/components/counts.ts';
import type { Reader } from '../setup/state.ts';

/** What a sweep has found so far. */
export interface Swept {
  totalPoints: number;
  calls: readonly string[];
  outcomes: SweptOutcome[];
  /** For each point that has been run, the index of its outcome. */
  points: number[];
}

interface Group {
  /** "A", and after "Z", "AA". */
  letter: string;
  outcome: SweptOutcome;
  points: number[];
}

/** 0 for the worst. */
export function rankOf({ verdict }: Pick<SweptOutcome, 'verdict'>): number {
  return verdicts.indexOf(verdict);
}

export function addEvent(
  swept: Swept | undefined,
  event: Extract<SearchEvent, { type: 'plan' | 'points' }>,
): Swept | undefined {
  if (event.type === 'plan') return { ...event, outcomes: [], points: [] };
  if (!swept) return undefined;
  const outcomes = swept.outcomes.concat(event.outcomes);
  return { ...swept, outcomes, points: swept.points.concat(event.points) };
}

export function letterOf(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : letterOf(Math.floor(index / 26) - 1) + letter;
}

export function groupsOf({ outcomes, points }: Swept): Group[] {
  const groups = outcomes.map((outcome, at): Group => ({
    letter: letterOf(at),
    outcome,
    points: [],
  }));
  points.forEach((outcome, point) => groups[outcome].points.push(point));
  return groups.sort((a, b) => rankOf(a.outcome) - rankOf(b.outcome));
}

const MAX_RANGES = 3;

/** "point 3", or "points 0–2, 7", with the first few ranges. */
export function describePoints(points: readonly number[]): string {
  const starts = points.filter((point, index) => points[index - 1] !== point - 1);
  const ends = points.filter((point, index) => points[index + 1] !== point + 1);
  const ranges = starts
    .slice(0, MAX_RANGES)
    .map((start, index) => (start === ends[index] ? `${start}` : `${start}–${ends[index]}`));
  const rest = starts.length > MAX_RANGES ? `, … (${formatCount(points.length)} in all)` : '';
  return `${points.length === 1 ? 'point' : 'points'} ${ranges.join(', ')}${rest}`;
}

/** What was covered. A stopped sweep has no summary from the library, as its worker is gone. */
export function coverageOf(
  { totalPoints, points, outcomes }: Swept,
  stop: SweepStop | null,
): string {
  const done = formatCount(points.length);
  const total = counted(totalPoints, 'point');
  const found = counted(outcomes.length, 'outcome');
  if (totalPoints === 0) return 'There are no file system calls to sweep.';
  if (points.length === totalPoints) return `Covered all ${total}: ${found}.`;
  if (!stop) return `${done} of ${total}…`;
  return `Covered only the first ${done} of ${total}, as ${stopReasons[stop]}: ${found}.`;
}

/** One cell of the strip. It stands for several points when there are more than fit. */
interface Cell {
  from: number;
  end: number;
  /** The first of its points with the worst outcome, once any has been run. */
  worst: number | undefined;
}

export function cellsOf({ totalPoints, points, outcomes }: Swept, room: number): Cell[] {
  const count = Math.min(totalPoints, Math.max(1, room));
  const ranks = outcomes.map(rankOf);
  const edge = (cell: number): number => Math.floor((cell * totalPoints) / count);
  return Array.from({ length: count }, (_, cell) => {
    const [from, end] = [edge(cell), edge(cell + 1)];
    let worst: number | undefined;
    for (let point = from; point < Math.min(end, points.length); point++) {
      if (worst === undefined || ranks[points[point]] < ranks[points[worst]]) worst = point;
    }
    return { from, end, worst };
  });
}

/** The mark for a finding: on the line of the editor's code that made the faulty call, or led to it. */
export function problemOfFinding(finding: LabFinding, reader: Reader): Problem | undefined {
  const { site, title, cure } = finding;
  const own = reader.kind === 'code' && snippetFileOf(reader.lang);
  const line = site?.frames.find(({ file }) => file === own)?.line;
  return line ? { line, message: `${title}. ${cure}`, isWarning: true } : undefined;
}
