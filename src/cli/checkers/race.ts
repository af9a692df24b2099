import type { Checker } from '../checker.ts';
import { help, parseRequest, synopsis } from '../race/request.ts';
import { supervise } from '../race/supervise.ts';

export default {
  synopsis,
  purpose: 'Look for file system races in JavaScript, TypeScript, Python, C or a WASI program',
  async run(args) {
    const request = parseRequest(args);
    if (request !== 'help') return supervise(request);
    console.log(help);
    return 0;
  },
} satisfies Checker;
