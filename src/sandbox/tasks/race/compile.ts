import type { FrameMapper } from '../../../race/index.ts';
import { withoutColour } from '../../host/output-filter.ts';
import { BuildFailure } from '../../../languages/types.ts';
import { executableOf } from '../../worker/languages.ts';
import { locateFrame } from '../../worker/snippet/stack.ts';
import { compileForSweep } from '../../worker/snippet/swept.ts';
import type { Compiler } from './launch.ts';

/** Makes the race lab's reader of a visitor's code, with its stack frames led back to their lines. */
export const compileReader: Compiler = async ({ code, lang, args, env }, files) => {
  if (!lang)
    return { program: await compileForSweep(code, files), options: { args, env, mapFrame } };
  const { program, optionsFor, insight } = await executableOf(lang, code, files).catch(
    keepOnlyErrors,
  );
  return { program, options: { ...optionsFor(args, env), ...insight } };
};

/** The race lab has no terminal, so a build's failure has to fit in a line or two. */
function keepOnlyErrors(error: unknown): never {
  if (!(error instanceof BuildFailure)) throw error;
  const lines = withoutColour(error.message).split('\n');
  throw new Error(
    lines.filter((line) => /^\S.*\berror: /.test(line)).join('\n') || lines.join('\n'),
  );
}

const mapFrame: FrameMapper = ({ name, file = '', line = 0, column = 0 }) => {
  const place = locateFrame({ file, line, column });
  return (
    place && { name, file: place.file ?? 'snippet.ts', line: place.line, column: place.column }
  );
};
