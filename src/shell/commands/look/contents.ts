import { readNumber, type Command } from '../../running/command.ts';
import { chunksOf, eachInput, refuseOwnOutput } from '../input.ts';

const ROW_BYTES = 16;
const XXD_CHUNK_BYTES = 256 * ROW_BYTES;

export const cat: Command = {
  name: 'cat',
  usage: 'FILE…',
  summary: 'Prints files. On the terminal, control characters show as pictures such as ␛.',
  operands: [0, Infinity],
  run: (call) =>
    eachInput(call, call.operands, async (input) => {
      if (input.size > 0) refuseOwnOutput(call, input);
      for await (const [chunk] of chunksOf(call, input)) call.stdout.write(chunk);
    }),
};

export const xxd: Command = {
  name: 'xxd',
  usage: '[-s OFFSET] [-l LENGTH] FILE',
  summary: "Prints a file's bytes in hex.",
  options: 's:l:',
  operands: [0, 1],
  run(call) {
    const length = call.options.get('l');
    const start = readNumber(call.options.get('s') ?? '0', 'OFFSET');
    const end = length === undefined ? Infinity : start + readNumber(length, 'LENGTH');
    return eachInput(call, call.operands, async (input) => {
      const stretch = { start, end, chunkBytes: XXD_CHUNK_BYTES };
      for await (const [chunk, offset] of chunksOf(call, input, stretch)) {
        let text = '';
        for (let at = 0; at < chunk.length; at += ROW_BYTES) {
          text += hexRow(chunk.subarray(at, at + ROW_BYTES), offset + at);
        }
        call.stdout.write(text);
      }
    });
  },
};

function hexRow(bytes: Uint8Array, offset: number): string {
  let hex = '';
  let text = '';
  bytes.forEach((byte, index) => {
    hex += byte.toString(16).padStart(2, '0') + (index % 2 ? ' ' : '');
    text += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';
  });
  return `${offset.toString(16).padStart(8, '0')}: ${hex.padEnd(40)} ${text}\n`;
}
