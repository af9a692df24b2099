import * as v from 'valibot';
import type { Lab } from '../lab/lab.ts';
import { LinkError } from './link-error.ts';
import { LinkParams } from './link-params.ts';
import { decodeSharedState, encodeSharedState } from './shared-state.ts';

/** The fragment, without its `#`, that restores a lab exactly. */
export async function fragmentFor(state: unknown): Promise<string> {
  return `state=${await encodeSharedState(state)}`;
}

/** The state in a fragment, shared or written by hand, or undefined if it holds none. */
export async function stateInFragment<State>(
  lab: Pick<Lab<State>, 'kind' | 'schema' | 'fromLink'>,
  fragment: string,
): Promise<State | undefined> {
  const params = new LinkParams(fragment);
  const shared = params.text('state');
  if (shared === undefined) return lab.fromLink(params);

  const parsed = v.safeParse(lab.schema, await decodeSharedState(shared), { abortEarly: true });
  if (parsed.success) return parsed.output;
  const field = v.getDotPath(parsed.issues[0]) ?? 'content';
  throw new LinkError(`This link is not for the ${lab.kind} lab, or its "${field}" is damaged.`);
}
