import { siteUrl } from '../frame/site-url.ts';
import { fragmentFor } from './lab-link.ts';

/** Code in a link waits for Run. This key records that the visitor pressed Find races in this tab. */
const requestKey = 'stdlab:find-races';

/** Opens the race lab on a snippet and its files. Throws a `LinkError` if they are too large. */
export async function findRaces(
  snippet: { code: string; lang?: string },
  snapshot: Uint8Array,
): Promise<void> {
  const reader = { kind: 'code', ...snippet, args: '' };
  const subject = {
    tree: { snapshot },
    directory: '/',
    reader,
    platform: 'linux',
    policy: 'quiet',
    buffer: 1024,
  };
  const state = {
    scenario: null,
    subject,
    actions: [],
    step: 0,
    view: 'findings',
    swept: null,
    checks: true,
  };
  const url = siteUrl(`race/#${await fragmentFor(state)}`);
  try {
    sessionStorage.setItem(requestKey, 'yes');
  } catch {
    // Without storage, the lab asks for one more press.
  }
  location.assign(url);
}

export function takeRequestToFindRaces(): boolean {
  try {
    const isRequested = sessionStorage.getItem(requestKey) !== null;
    sessionStorage.removeItem(requestKey);
    return isRequested;
  } catch {
    return false;
  }
}
