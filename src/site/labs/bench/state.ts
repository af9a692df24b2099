// What the lab holds: boxes, or one snippet that makes its own `Suite`.
import * as v from 'valibot';
import {
  boxesFromText,
  boxesSchema,
  boxesToText,
  caseLetters,
  caseNames,
  setupRuns,
} from '../../../sandbox/index.ts';
import type { Boxes } from '../../../sandbox/index.ts';
import type { Problem } from '../../shared/editor/selection.ts';
import { summariseCode } from '../../shared/lab/lab.ts';
import { LinkError } from '../../shared/links/link-error.ts';
import type { LinkParams } from '../../shared/links/link-params.ts';

export const benchStateSchema = v.union([v.object({ code: v.string() }), boxesSchema]);
export type BenchState = v.InferOutput<typeof benchStateSchema>;

/** A fault in the editor. Among boxes it has the number of its box, where 0 is the set-up. */
export type BenchProblem = Problem & { box?: number };

export const isBoxes = (state: BenchState): state is Boxes => 'cases' in state;

/** "line 3", or among boxes "line 3 of the set-up". */
export function placeOf({ line, box }: BenchProblem, boxes: Boxes | undefined): string {
  if (!boxes || box === undefined) return `line ${line}`;
  return `line ${line} of ${box === 0 ? 'the set-up' : `“${caseNames(boxes)[box - 1]}”`}`;
}

export const openingState = async (): Promise<BenchState> =>
  (await import('./examples.ts')).examples[0].state;

export async function stateFromLink(params: LinkParams): Promise<BenchState | undefined> {
  const code = params.text('code');
  const setup = params.text('setup');
  const codes = caseLetters.map((letter) => params.text(letter.toLowerCase()));
  const count = codes.findLastIndex((each) => each !== undefined) + 1;
  const isOneText = code !== undefined && params.text('form') === 'boxes';
  const sizes = params.text('sizes');
  const sized = sizes === undefined ? {} : { sizes };
  if (!isOneText && setup === undefined && count === 0) {
    if (sizes === undefined) return code === undefined ? undefined : { code };
    if (code === undefined) return { ...(await openingState()), sizes };
    throw new LinkError('This link has "sizes", which are for boxes. Add "form=boxes", or cases.');
  }

  const runs = setupRuns.find((choice) => choice === (params.text('runs') ?? 'as-needed'));
  if (!runs) throw new LinkError(`This link's "runs" must be one of: ${setupRuns.join(', ')}.`);
  if (isOneText) return { ...boxesFromText(code), setupRuns: runs, ...sized };
  const cases = caseLetters
    .slice(0, Math.max(count, 2))
    .map((name, at) => ({ name, code: codes[at] ?? '' }));
  // An embed's content comes as `code`.
  return { setup: setup ?? code ?? '', cases, setupRuns: runs, ...sized };
}

export function textOf(state: BenchState): string {
  return isBoxes(state) ? boxesToText(state) : state.code;
}

export function summarise(state: BenchState): string {
  if (!isBoxes(state)) return summariseCode(state.code);
  const words = state.cases.map(({ name, code }) =>
    caseLetters.includes(name) ? summariseCode(code) : name,
  );
  return summariseCode(words.filter(Boolean).join(' against ') || state.setup);
}
