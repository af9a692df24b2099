import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { describe, expect, it } from 'vitest';
import { parseBaseline } from '../../../../bench/index.ts';
import { runOf, storedRun, timed } from '../testing/runs.ts';
import { toCsv } from './csv.ts';
import { toJson } from './json.ts';
import { toMarkdown } from './markdown.ts';

describe('CSV', () => {
  it.each([
    ['=1+1', `"'=1+1"`],
    [' @SUM(A1)', `"' @SUM(A1)"`],
    ['-x', `"'-x"`],
    ['+x', `"'+x"`],
    ['\tx', `"'\tx"`],
    ['007', `"'007"`],
    ['1e5', `"'1e5"`],
    ['1/2', `"'1/2"`],
    ['MARCH1', `"'MARCH1"`],
    ['true', `"'true"`],
    ['decode', 'decode'],
    ['32 bytes', '"32 bytes"'],
    ['a, "b"\nc', '"a, ""b""\nc"'],
  ])('keeps the name %j as text', (name, cell) => {
    expect(toCsv(runOf([timed(name, 1234.5)]))).toContain(`\r\n${cell},1234.5,`);
  });

  it('has a row for each case and each number of workers, with no NaN', () => {
    const [titles, ...rows] = toCsv(storedRun)
      .trim()
      .split('\r\n')
      .map((line) => line.split(','));
    const column = (title) => rows.map((row) => row[titles.indexOf(title)]);
    expect(column('median_ns')).toEqual(['210', '', '', '']);
    expect(column('per_call_reads')).toEqual(['2', '', '', '']);
    expect(column('error')[1]).toBe('"Error: boom"');
    expect(column('speedup')).toEqual(['', '', '1', '1.8']);
  });
});

describe('Markdown', () => {
  it('renders any name as itself', () => {
    const renderer = new MarkdownIt({ html: true, linkify: true });
    const pieces = [
      ...'|*_`\\<>[]()!#&~-+.$ ',
      '1',
      'a',
      '<b>',
      '&amp;',
      'https://example.org',
      'www.example.org',
      '\n',
    ];
    const names = fc
      .array(fc.constantFrom(...pieces), { minLength: 1 })
      .map((parts) => parts.join(''));
    const property = fc.property(names, (name) => {
      const html = renderer.render(toMarkdown(runOf([timed(name, 5)]), undefined));
      const spaced = renderer.utils.escapeHtml(name.replace(/\s+/g, ' '));
      expect(html).toContain(`<td>${spaced.trim()}</td>`);
      expect(html).toContain(`<p>“${spaced}” takes 5.00 ns per call.</p>`);
    });
    fc.assert(property, { seed: 6, numRuns: 500 });
  });

  it('carries the flag of a hidden tab', () => {
    expect(toMarkdown({ ...storedRun, wasHidden: true }, undefined)).toMatch(
      /^> The tab was hidden/,
    );
  });
});

it('no export keeps the marks around code, but a name and an error keep their own', () => {
  const warnings = [{ code: 'changed-input', message: 'Mind `data`.', cause: 'it sorts `data`' }];
  const run = runOf([timed('A', 5, { warnings }), timed('B', 9)]);
  for (const text of [toMarkdown(run, undefined), toJson(run)]) {
    expect(text).toContain('it sorts data');
    expect(text).not.toContain('`');
  }
  const own = runOf([timed('`a`', 5), timed('B', NaN, { error: 'No `x`' })]);
  expect(toMarkdown(own, undefined)).toMatch(/No \\`x\\`[^]*“\\`a\\`” takes/);
});

it('JSON is a baseline for the library, with the samples beside it', () => {
  const json = toJson(storedRun);
  expect(parseBaseline(json)).toMatchObject({
    environment: storedRun.environment,
    cases: [{ name: 'A', nsPerOp: 210 }],
  });
  expect(JSON.parse(json).measurements[0].cases[0].samples).toEqual([200, 210, 240]);
});
