import { createReadStream } from 'node:fs';
import { parseArgs } from 'node:util';
import {
  detectEncoding,
  encodingNamed,
  findingsIn,
  MAX_BYTES,
  type Finding,
} from '../../inspect/index.ts';
import { concatBytes, hex, type TextView } from '../../text/index.ts';
import type { Checker } from '../checker.ts';
import { escapeJson } from '../escape.ts';
import { UsageError } from '../usage-error.ts';

const synopsis = 'stdlab inspect [FILE] [--encoding NAME] [--json]';
const MAX_PRINTED_PLACES = 20;
const MIN_BYTES_FOR_PROGRESS = 2 ** 20;

interface Request {
  /** Undefined for the standard input. */
  readonly file: string | undefined;
  readonly encoding: string | undefined;
  readonly isJson: boolean;
  readonly wantsHelp: boolean;
}

function parse(args: string[]): Request {
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        json: { type: 'boolean' },
        encoding: { type: 'string' },
        help: { type: 'boolean', short: 'h' },
      },
    });
    if (positionals.length > 1) throw new Error('inspect takes one file');
    const [file] = positionals;
    const encoding =
      values.encoding === undefined ? undefined : encodingNamed(values.encoding).name;
    return {
      file: file === '-' ? undefined : file,
      encoding,
      isJson: !!values.json,
      wantsHelp: !!values.help,
    };
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.(?:\s|$)/)[0]}. Usage: ${synopsis}`);
  }
}

async function read(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined && process.stdin.isTTY)
    throw new UsageError(`Name a file, or pipe one in. Usage: ${synopsis}`);
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const part of file === undefined ? process.stdin : createReadStream(file)) {
    length += part.length;
    if (length > MAX_BYTES)
      throw new UsageError(
        `${file ?? 'The input'} is over the limit of ${MAX_BYTES / 2 ** 20} MB.`,
      );
    parts.push(part);
  }
  return concatBytes(parts);
}

/** Shows how far a long search has come, if a person is watching. */
function findWithProgress(text: TextView): Finding[] {
  if (!process.stderr.isTTY || text.byteLength < MIN_BYTES_FOR_PROGRESS) return findingsIn(text);
  let shown = '';
  const findings = findingsIn(text, (share) => {
    const line = `\rInspecting: ${Math.floor(100 * share)}%`;
    if (line !== shown) process.stderr.write((shown = line));
  });
  process.stderr.write('\r\x1b[K');
  return findings;
}

/** The text's own controls must not drive the terminal, nor its bidi controls reorder the report. */
function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (unseen) => `<U+${hex(unseen.codePointAt(0)!, 4)}>`,
  );
}

function describe(name: string, { title, tone, advice, count, places }: Finding): string[] {
  const printed = places.slice(0, MAX_PRINTED_PLACES);
  const more =
    count > printed.length ? [`  and ${(count - printed.length).toLocaleString('en')} more`] : [];
  return [
    '',
    `${title} (${tone})`,
    `  ${advice}`,
    ...printed.map(({ line, column, label }) => `  ${name}:${line}:${column}: ${label}`),
    ...more,
  ];
}

const checker: Checker = {
  synopsis,
  purpose: 'Name the encoding of a file or of stdin, and list what is odd in its text',
  async run(args) {
    const { file, encoding, isJson, wantsHelp } = parse(args);
    if (wantsHelp) {
      console.log(`${synopsis}\n${checker.purpose}`);
      return 0;
    }
    const bytes = await read(file);
    const name = file ?? 'stdin';
    const encodings = encoding
      ? [{ name: encoding, reason: 'Chosen with --encoding.', basis: 'chosen' }]
      : detectEncoding(bytes);
    const [best, ...others] = encodings;
    const findings = findWithProgress(encodingNamed(best.name).lossy(bytes));
    if (isJson) {
      const report = { file: name, encoding: best.name, encodings, findings };
      console.log(escapeJson(JSON.stringify(report, undefined, 2)));
    } else {
      const rivals =
        others.length > 0 ? ` It could be ${others.map((other) => other.name).join(' or ')}.` : '';
      const body =
        findings.length > 0
          ? findings.flatMap((finding) => describe(name, finding))
          : ['Nothing odd.'];
      console.log(
        [`${name}: ${best.name}. ${best.reason}${rivals}`, ...body].map(visible).join('\n'),
      );
    }
    return findings.length > 0 ? 1 : 0;
  },
};

export default checker;
