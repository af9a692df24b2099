import { describeFile, type Race } from './race-figure.ts';

/** A program writes `report`, while another process makes that name a link to `ledger`. */
export const plantedLink: Omit<Race, 'program' | 'start'> = {
  title: 'Write a report',
  otherTitle: 'Another process',
  prepare: ({ root }) => root.writeFile('ledger', 'precious'),
  action: { symLink: '/report', to: '/ledger' },
  actionText: 'links report to ledger',
  describe: ({ exitCode, tree }) =>
    `The program ${exitCode === 0 ? 'succeeds' : 'fails'}, and ${describeFile(tree, 'ledger')}.`,
};
