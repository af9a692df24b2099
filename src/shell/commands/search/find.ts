import { ShellError } from '../../errors.ts';
import { quoteName } from '../../names/quote.ts';
import type { Command } from '../../running/command.ts';
import { readExpression, type Found } from './find-expression.ts';

export const find: Command = {
  name: 'find',
  usage: '[-L] [PATH…] [EXPRESSION]',
  summary: [
    'Prints the paths in a tree, in order of name. -L follows links.',
    'Tests: -name -iname -path -ipath -type -size -empty -newer -mmin -mtime -links -perm.',
    "Joined by: ! -not -a -o '(' ')'.",
    "Actions: -print -print0 -delete -prune, and -exec COMMAND {} ';' or +.",
    'Also -maxdepth, -mindepth and -depth.',
  ].join('\n'),
  options: 'LP',
  hasDashedOperands: true,
  async run(call) {
    const { files, operands, each } = call;
    const split = operands.findIndex((word) => /^(-.+|[(!])$/s.test(word));
    const starts = split < 0 ? operands : operands.slice(0, split);
    const expression = readExpression(operands.slice(starts.length), call);
    const { minDepth, maxDepth, isDepthFirst } = expression;
    const followsLinks = call.lastOf('LP') === 'L';

    /** `above` holds the inodes of the directories on the way here. */
    async function visit(path: string, above: readonly number[]): Promise<void> {
      const stat = (followsLinks && files.statIfAny(path)) || files.lstat(path);
      if (above.includes(stat.ino)) throw new ShellError(`${quoteName(path)}: a loop of links`);
      const found: Found = { path, stat, isPruned: false };
      const isTested = above.length >= minDepth;
      if (isTested && !isDepthFirst) await expression.test(found);
      if (stat.kind === 'directory' && above.length < maxDepth && !found.isPruned) {
        await each([path], () => {
          const inside = files.entries(path).map((entry) => entry.path);
          return each(inside, (inner) => visit(inner, [...above, stat.ino]));
        });
      }
      if (isTested && isDepthFirst) await expression.test(found);
    }

    await each(starts.length > 0 ? starts : ['.'], (path) => visit(path, []));
    return (await expression.finish()) && !call.hasFailed() ? 0 : 1;
  },
};
