import { sizes } from '../generated/four-libraries.ts';

/** What the jobs of the guide on four libraries did, at each size of the directory. */
export const runs = sizes.map(({ files, jobs }) => ({
  files,
  jobs: jobs.map(({ library, reads, printed }) => {
    const [, seen, ending] = /(\d+) entries, then (.+)/.exec(printed)!;
    return { library, reads, seen: Number(seen), error: ending === 'the end' ? undefined : ending };
  }),
}));

/** Such as "C and Python". */
export function namesOf(jobs: readonly { library: string }[]): string {
  return new Intl.ListFormat('en-GB').format(jobs.map(({ library }) => library));
}
