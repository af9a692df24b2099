import type { CallName, Dir, ErrnoName } from '../../../../fs/index.ts';
import { defineFigure } from '../figure.ts';
import { errorOf, failingOnce } from '../parts/failing-call.ts';
import Funnel from '../parts/Funnel.svelte';

// prettier-ignore
const errnos: (ErrnoName | number)[] = [
  'ENOENT', 'EPERM', 'EACCES', 'ENOSPC', 'EPIPE', 'ENOTTY', 524,
];

const uses: [CallName, (root: Dir) => unknown][] = [
  ['openat', (root) => root.readFile('file')],
  ['write', (root) => root.writeFile('file', 'new')],
  ['getdents64', (root) => [...root.iterate({ onRemoved: 'throw' })]],
];

export default defineFigure({
  control: 'choice',
  label: 'Call',
  picture: Funnel,
  states: () =>
    uses.map(([call, use]) => {
      const links = errnos.map((errno) => ({
        from: `${errno}`,
        to: errorOf(() => use(failingOnce(call, errno).root))!.code,
      }));
      const codes = new Set(links.map(({ to }) => to));
      const unexpected = links.filter(({ to }) => to === 'Unexpected');
      return {
        label: call,
        summary: `These ${links.length} errnos become ${codes.size} errors. \`${call}\` is not known to give ${unexpected.length} of them.`,
        props: { titles: ['Errno', 'Error'] as const, links },
      };
    }),
});
