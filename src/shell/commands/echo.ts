import { concatBytes } from '../../text/index.ts';
import { toBytes, toText } from '../names/paths.ts';
import type { Command } from '../running/command.ts';
import { decodeEscapes } from '../syntax/escapes.ts';

export const echo: Command = {
  name: 'echo',
  usage: '[-ne] [WORD…]',
  summary: 'Prints its words. -n leaves out the line break, and -e reads escapes such as \\xe9.',
  options: 'ne',
  hasDashedOperands: true,
  operands: [0, Infinity],
  run({ options, operands, stdout }) {
    const words = options.has('e') ? operands.map((word) => decodeEscapes(toText(word))) : operands;
    const spaced = words.flatMap((word) => [toBytes(' '), word]).slice(1);
    stdout.write(concatBytes([...spaced, toBytes(options.has('n') ? '' : '\n')]));
  },
};
