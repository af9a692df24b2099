// A report for a CI service: as GitHub's workflow commands, or as SARIF 2.1.0.

import { relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ownFrameOf } from '../../process/index.ts';
import type { BaselineResult, Finding, SearchResult } from '../../race/index.ts';
import { toJson } from './json.ts';

export type Report = SearchResult & Partial<BaselineResult>;

/** The user's own line, or else the top of the program's file. */
export function placeOf(finding: Finding, program: string): { file: string; line: number } {
  const frames = [finding.site, finding.after, finding.before].flatMap(
    (site) => site?.frames ?? [],
  );
  const { file, line } = ownFrameOf(frames) ?? {};
  return file && line ? { file, line } : { file: program, line: 1 };
}

/** A service knows a file by its path from the top of the repository, wherever a step runs. */
function inRepository(file: string): string {
  return relative(process.env.GITHUB_WORKSPACE ?? '', resolve(file)).replaceAll(sep, '/');
}

export function formatGithub(report: Report, program: string): string {
  const escape = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  function annotation(level: string, properties: object, message: string): string {
    const pairs = Object.entries(properties).map(
      ([name, value]) => `${name}=${escape(`${value}`).replace(/[:,]/g, encodeURIComponent)}`,
    );
    return `::${level} ${pairs.join()}::${escape(message)}`;
  }
  const whole = { file: inRepository(program), title: 'stdlab race' };
  return [
    ...report.findings.map((finding) => {
      const { title, threats, story, cure, id, replay } = finding;
      const { file, line } = placeOf(finding, program);
      return annotation(
        'error',
        { file: inRepository(file), line, title: `${title} [${threats.join(', ')}]` },
        `${story}\nUsual cure: ${cure}\nId: ${id}\nReplay: ${replay}`,
      );
    }),
    ...report.unproved.map((reason) => annotation('error', whole, reason)),
    annotation(report.stale?.length ? 'warning' : 'notice', whole, report.summary),
  ].join('\n');
}

export function formatSarif(report: Report, program: string): string {
  const { findings, accepted, unproved, warnings, stale = [] } = report;
  const all = [...findings, ...(accepted ?? [])];
  // In a message, braces mark a placeholder unless they are doubled.
  const message = (text: string): object => ({ text: text.replace(/[{}]/g, '$&$&') });
  const rules = [...new Map(all.map((one) => [one.cause, one])).values()].map((one) => ({
    id: one.cause,
    shortDescription: message(one.title),
    help: message(one.cure),
  }));
  const results = all.map((finding) => {
    const { cause, title, story, cure, id, verdict, threats, replay } = finding;
    const { file, line } = placeOf(finding, program);
    const path = inRepository(file);
    const uri = path.startsWith('../')
      ? pathToFileURL(file).href
      : path.split('/').map(encodeURIComponent).join('/');
    const isNew = findings.includes(finding);
    return {
      ruleId: cause,
      level: 'error',
      message: message(`${title}. ${story} Usual cure: ${cure}`),
      locations: [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: line } } }],
      partialFingerprints: { 'stdlabId/v1': id },
      ...(accepted && {
        baselineState: isNew ? 'new' : 'unchanged',
        suppressions: isNew ? [] : [{ kind: 'external' }],
      }),
      properties: { verdict, threats, replay },
    };
  });
  const notes = [...warnings, ...stale.map(({ id }) => `The baseline's ${id} no longer occurs.`)];
  const invocation = {
    executionSuccessful: unproved.length === 0,
    toolExecutionNotifications: [
      ...unproved.map((text) => ({ level: 'error', message: message(text) })),
      ...notes.map((text) => ({ level: 'warning', message: message(text) })),
    ],
  };
  const run = { tool: { driver: { name: 'stdlab', rules } }, invocations: [invocation], results };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return toJson({ $schema, version: '2.1.0', runs: [run] }, 2);
}
