import type { FileSystem } from '../../../../fs/index.ts';
import type { Attached } from '../../../shared/lab/lab.ts';
import { readProgram } from '../program/read-program.ts';
import { changeSubject } from './choices.ts';
import { directoriesOf } from './entries.ts';
import { invocationIn } from './links.ts';
import { defaultArguments } from './retarget.ts';
import { defaultSubject } from './scenarios.ts';
import { END, plainState, type RaceState } from './state.ts';

/** Gives a race the files and the WASI program of an embed. */
export async function attach(
  linked: RaceState | undefined,
  { files, wasm, params }: Attached,
): Promise<RaceState> {
  if (params.text('scenario') !== undefined) {
    throw new Error('A scenario has its own files and program, so it can be given no others.');
  }
  let subject = linked?.subject ?? defaultSubject;
  // A link with settings alone starts from the first scenario, whose program is not wanted here.
  if (linked?.scenario) subject = { ...subject, reader: defaultSubject.reader };
  if (files) {
    const directory = directoryIn(files, params.text('directory'));
    subject = { ...subject, tree: { snapshot: files.save() }, directory };
  }
  if (wasm) {
    const invocation = { args: defaultArguments(subject.directory), ...invocationIn(params) };
    const bytes = await readProgram(wasm);
    subject = { ...subject, reader: { kind: 'program', name: wasm.name, bytes, ...invocation } };
  }
  const step = params.text('step') === undefined ? END : linked!.step;
  const view = params.text('view') === undefined ? null : linked!.view;
  return { ...plainState(changeSubject(subject, {})), step, view };
}

/** The directory that is named, or else the only one at the top, or else the root. */
function directoryIn(files: FileSystem, named: string | undefined): string {
  if (named === undefined) {
    const tops = directoriesOf(files).filter((path) => /^\/[^/]+$/.test(path));
    return tops.length === 1 ? tops[0] : '/';
  }
  const found = files.sys.fstatat(files.root.fd, named);
  if (found.ok && found.value.kind === 'directory') return named.replace(/^\/*/, '/');
  throw new Error(`The files have no directory "${named.slice(0, 60)}".`);
}
