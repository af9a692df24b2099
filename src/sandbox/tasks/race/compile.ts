import type { Compiler } from '../../../race/lab/index.ts';
import { locateFrame } from '../../worker/snippet/stack.ts';
import { compileForSweep } from '../../worker/snippet/swept.ts';

/** Makes the race lab's reader of a visitor's code, with its stack frames led back to their lines. */
export const compileReader: Compiler = async (code, files) => ({
  run: await compileForSweep(code, files),
  mapFrame({ name, file = '', line = 0, column = 0 }) {
    const place = locateFrame({ file, line, column });
    return (
      place && { name, file: place.file ?? 'snippet.ts', line: place.line, column: place.column }
    );
  },
});
