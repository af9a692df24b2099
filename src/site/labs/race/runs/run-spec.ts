import { needsSandbox, type ReaderSpec, type RunSpec } from '../../../../race/lab/index.ts';
import { splitWords } from '../../../../shell/index.ts';
import { isOwn } from '../setup/choices.ts';
import type { Reader, Subject } from '../setup/state.ts';

/** A tree of some hundreds of names, which the page can list between two paints. */
const MAX_TREE_BYTES_IN_PAGE = 48 * 1024;

/** The undisturbed run of a subject. Throws an error for the visitor if its quoting is wrong. */
export function specOf(subject: Subject, snapshot: Uint8Array): RunSpec {
  const { directory, platform, seed, policy, buffer, reader } = subject;
  return {
    snapshot,
    directory,
    reader: readerSpecOf(reader),
    platform,
    seed,
    policy,
    buffer,
    actions: [],
  };
}

function readerSpecOf(reader: Reader): ReaderSpec {
  if (!isOwn(reader)) return reader;
  const { stdin = '' } = reader;
  const [args, env] = [splitWords(reader.args), variablesOf(reader.env ?? '')];
  return reader.kind === 'code'
    ? { kind: 'code', code: reader.code, lang: reader.lang, args, env, stdin }
    : { kind: 'program', bytes: reader.bytes, args: [reader.name, ...args], env, stdin };
}

/** One `NAME=value` to a line, with the value as it stands. */
export function variablesOf(text: string): Record<string, string> {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== '');
  return Object.fromEntries(
    lines.map((line) => {
      const [, name, value] = /^\s*([^=\s]+)=(.*)$/s.exec(line) ?? [];
      if (name === undefined)
        throw new RangeError(`"${line.slice(0, 60)}" is no variable. Write NAME=value.`);
      return [name, value];
    }),
  );
}

/** Our own readers on a small tree need no sandbox. */
export function runsInPage(spec: RunSpec): boolean {
  return !needsSandbox(spec) && spec.snapshot.length <= MAX_TREE_BYTES_IN_PAGE;
}
