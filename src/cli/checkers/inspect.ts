import { createReadStream } from 'node:fs';
import type { Finding } from '../../inspect/index.ts';
import { concatBytes, hex } from '../../text/helpers.ts';
import type { Checker } from '../checker.ts';
import { escapeJson } from '../escape.ts';
import { readArguments, UsageError } from '../usage-error.ts';

const synopsis = 'stdlab inspect [FILE] [--encoding NAME] [--json]';
const purpose = 'Name the encoding of a file or of stdin, and list what is odd in its text';
const usage = `Usage: ${synopsis}`;
const MAX_PRINTED_PLACES = 20;
const MIN_BYTES_FOR_PROGRESS = 2 ** 20;

const options = {
  json: { type: 'boolean' },
  encoding: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Reads the standard input if there is no file. */
async function read(file: string | undefined, maxBytes: number): Promise<Uint8Array> {
  if (file === undefined && process.stdin.isTTY) {
    throw new UsageError(`Name a file, or pipe one in. ${usage}`);
  }
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const part of file === undefined ? process.stdin : createReadStream(file)) {
    parts.push(part);
    if ((length += part.length) <= maxBytes) continue;
    throw new UsageError(`${file ?? 'The input'} is over the limit of ${maxBytes / 2 ** 20} MB.`);
  }
  return concatBytes(parts);
}

/** Shows how far a long search has come. */
function withProgress(search: (onProgress: (share: number) => void) => Finding[]): Finding[] {
  let shown = '';
  const findings = search((share) => {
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
  const lines = printed.map(({ line, column, label }) => `  ${name}:${line}:${column}: ${label}`);
  const more = count - printed.length;
  if (more > 0) lines.push(`  and ${more.toLocaleString('en')} more`);
  return ['', `${title} (${tone})`, `  ${advice}`, ...lines];
}

async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, options, usage);
  if (values.help) {
    console.log(`${synopsis}\n${purpose}`);
    return 0;
  }
  if (positionals.length > 1) throw new UsageError(`inspect takes one file. ${usage}`);
  // The other commands should not wait for the letter statistics to load.
  const { detectEncoding, encodingNamed, findingsIn } = await import('../../inspect/index.ts');
  const { MAX_BYTES } = await import('../../inspect/basics/index.ts');
  let chosen;
  try {
    if (values.encoding !== undefined) chosen = encodingNamed(values.encoding).name;
  } catch (error) {
    throw new UsageError((error as Error).message);
  }

  const file = positionals[0] === '-' ? undefined : positionals[0];
  const bytes = await read(file, MAX_BYTES);
  const name = file ?? 'stdin';
  const encodings = chosen
    ? [{ name: chosen, reason: 'Chosen with --encoding.', basis: 'chosen' }]
    : detectEncoding(bytes);
  const [best, ...others] = encodings;
  const text = encodingNamed(best.name).lossy(bytes);
  const isWatched = process.stderr.isTTY && bytes.length >= MIN_BYTES_FOR_PROGRESS;
  const findings = isWatched ? withProgress((show) => findingsIn(text, show)) : findingsIn(text);
  if (values.json) {
    const report = { file: name, encoding: best.name, encodings, findings };
    console.log(escapeJson(JSON.stringify(report, undefined, 2)));
  } else {
    const rivals = others.map((other) => other.name).join(' or ');
    const heading = `${name}: ${best.name}. ${best.reason}${rivals && ` It could be ${rivals}.`}`;
    const body = findings.flatMap((finding) => describe(name, finding));
    console.log([heading, ...(body.length > 0 ? body : ['Nothing odd.'])].map(visible).join('\n'));
  }
  return findings.length > 0 ? 1 : 0;
}

export default { synopsis, purpose, run } satisfies Checker;
