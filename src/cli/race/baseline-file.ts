import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { applyBaseline, createBaseline, parseBaseline } from '../../race/index.ts';
import type { Baseline } from '../../race/index.ts';
import { UsageError } from '../usage-error.ts';
import type { Report } from './formats.ts';
import type { Request } from './request.ts';
import { textOf } from './user-files.ts';

/** Undefined if there is none yet. Even an update refuses a damaged one, which may be some other file. */
export function readBaseline(request: Request): Baseline | undefined {
  const file = request.baseline;
  if (file === undefined) return undefined;
  const text = existsSync(file) ? textOf(file) : undefined;
  if (request['update-baseline'] && !text?.trim()) return undefined;
  if (text === undefined)
    throw new UsageError(`There is no baseline ${file}. Make it with --update-baseline.`);
  try {
    return parseBaseline(text);
  } catch (error) {
    const cure = 'Mend it, or delete it and use --update-baseline.';
    throw new UsageError(`${file}: ${(error as Error).message} ${cure}`);
  }
}

/** The report as the baseline leaves it, and the baseline to write, if one was asked for. */
export function holdToBaseline(report: Report, request: Request): [Report, Baseline?] {
  // Read again, as a search of another program may have added to it since this one began.
  const old = readBaseline(request);
  const program = basename(request.file);
  const compared = old && applyBaseline(report, old, program);
  if (!request['update-baseline']) return [compared ?? report];
  const next = createBaseline(report, old, program);
  const updated = applyBaseline(report, next, program);
  if (updated.unproved.length > 0) {
    const reasons = updated.unproved.join(' ');
    throw new UsageError(`${request.baseline} was not written. ${reasons}`);
  }
  const changes = [
    ...(compared ?? report).findings.map(({ id, title }) => `+ ${id} (${title})`),
    ...(compared?.stale ?? []).map(({ id }) => `- ${id}`),
  ];
  const summary = [`${updated.summary} Wrote ${request.baseline}.`, ...changes].join('\n');
  return [{ ...updated, summary }, next];
}
