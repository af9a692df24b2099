import { formatCall } from '../../fs/index.ts';
import type { Topic } from './command.ts';
import type { Context } from './context.ts';
import type { Output } from './output.ts';

export const strace: Topic = {
  name: 'strace',
  usage: 'COMMAND…',
  summary: 'Runs a command or a program, and prints each call that it makes on standard error.',
};

/** Lines wait for the command's next write or pause, so that printing never happens inside a call. */
export async function runTraced(
  context: Context,
  run: (traced: Context) => Promise<number>,
): Promise<number> {
  const { files, stdout, stderr, pause } = context;
  let lines: string[] = [];
  const stop = files.fs.trace((record) => {
    lines.push(`${stderr.paint(record.result < 0 ? 'red' : 'grey', formatCall(record))}\n`);
  });

  function flush(): void {
    try {
      if (lines.length > 0) stderr.write(lines.join(''));
    } finally {
      // This also drops the calls that wrote the lines to a file.
      lines = [];
    }
  }

  const inOrder = (output: Output): Output => ({
    ...output,
    write(data) {
      flush();
      output.write(data);
    },
  });

  try {
    const status = await run({
      ...context,
      stdout: inOrder(stdout),
      stderr: inOrder(stderr),
      pause: () => (flush(), pause()),
    });
    flush();
    return status;
  } finally {
    stop();
  }
}
