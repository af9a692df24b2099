import { counted, formatCount } from '../../../shared/components/counts.ts';
import { errorMessage } from '../../../shared/components/error-message.ts';
import { langIn } from '../../../shared/languages/lang-state.ts';
import { LinkError } from '../../../shared/links/link-error.ts';
import type { LinkParams } from '../../../shared/links/link-params.ts';
import type { EmbedContent } from '../../../shared/lab/lab.ts';
import { isSameState } from '../../../shared/lab/same-state.ts';
import { changeSubject, platforms, policies, traitsOf } from './choices.ts';
import { entryLines, treeOfEntries } from './entries.ts';
import { defaultSubject, scenarioNamed, scenarios, stateOf } from './scenarios.ts';
import { END, plainState, setupLimits, views, type RaceState, type Subject } from './state.ts';

/** Open, rewind, read: the first moment with something in the buffer. */
const FIRST_READ = 3;

/** The state for a link written by hand, or for an embed's attributes. `firstCode` stands in for its `code`. */
export function stateFromLink(params: LinkParams, firstCode?: string): RaceState | undefined {
  const ids = scenarios.map(({ id }) => id);
  const scenario = scenarioNamed(oneOf(params, 'scenario', ids) ?? null);
  const [entries, code] = scenario
    ? []
    : [params.text('entries'), params.text('code') ?? firstCode];
  const settings = Object.entries({
    platform: oneOf(params, 'platform', platforms),
    policy: oneOf(params, 'policy', policies),
    buffer: wholeNumber(params, 'buffer', 1, setupLimits.bufferBytes),
  }).filter(([, value]) => value !== undefined);
  const view = oneOf(params, 'view', views);
  const step = wholeNumber(params, 'step', 0, END);
  if ([scenario, entries, code, settings[0], view, step].every((given) => given === undefined)) {
    return undefined;
  }

  let base = entries === undefined ? stateOf(scenario ?? scenarios[0]) : stateOfEntries(entries);
  if (code !== undefined) {
    const reader = { kind: 'code' as const, code, lang: langIn(params), args: '' };
    base = plainState({ ...defaultSubject, tree: base.subject.tree, reader });
  }
  if (base.subject.reader.kind === 'code') {
    const reader = { ...base.subject.reader, ...invocationIn(params) };
    base = { ...base, subject: { ...base.subject, reader } };
  }
  // A link to a step or a tab is to the stepper, which alone has them.
  const checks = code !== undefined && step === undefined && (view ?? 'findings') === 'findings';
  return {
    ...base,
    ...(checks && { checks }),
    subject: changeSubject(base.subject, Object.fromEntries(settings) as Partial<Subject>),
    view: view ?? base.view,
    step: step ?? base.step,
  };
}

/** What a link gives a visitor's own program. */
export function invocationIn(
  params: LinkParams,
): Partial<Record<'args' | 'env' | 'stdin', string>> {
  const given = ['args', 'env', 'stdin'].map((name) => [name, params.text(name)]);
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

function stateOfEntries(entries: string): RaceState {
  try {
    treeOfEntries(entries);
  } catch (error) {
    throw new LinkError(`This link cannot be opened. ${errorMessage(error)}`);
  }
  return listingOf(entries);
}

function listingOf(entries: string): RaceState {
  // Room for the longest name, and for `.` and `..` before it.
  const subject = { ...defaultSubject, tree: { entries }, buffer: 328 };
  return { ...plainState(subject), step: FIRST_READ };
}

function oneOf<Choice extends string>(
  params: LinkParams,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = params.text(name);
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw new LinkError(
    `No ${name} is named "${value.slice(0, 60)}". There are: ${choices.join(', ')}.`,
  );
}

function wholeNumber(
  params: LinkParams,
  name: string,
  least: number,
  most: number,
): number | undefined {
  const value = params.text(name);
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
  const range = most === END ? '' : ` from ${least} to ${formatCount(most)}`;
  throw new LinkError(`"${name}" must be a whole number${range}, not "${value.slice(0, 60)}".`);
}

export function summarise({ scenario, subject, actions }: RaceState): string {
  const what = scenarioNamed(scenario)?.title ?? traitsOf(subject.reader).title;
  return `${what}, on ${subject.platform}, with ${counted(actions.length, 'action')}`;
}

export function embedContent(state: RaceState): EmbedContent {
  const { tree, reader } = state.subject;
  if (reader.kind === 'code') return { text: reader.code, exact: false, language: reader.lang };
  if (!('entries' in tree)) return { text: summarise(state), exact: false };
  const text = entryLines(tree.entries).join('\n');
  return { text, exact: isSameState(state, listingOf(text)) };
}
