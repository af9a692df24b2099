import { formatCodePoint } from '../../text/helpers.ts';
import { type TextView } from '../../text/index.ts';
import { bomLength } from '../detection/reading.ts';
import { matching, type Check, type Match } from './check.ts';

const MAX_HEAD_BYTES = 256;

/** Commands that are no English words, and those that a sentence can start with too. */
const commands =
  /^(?:sudo|git|npm|npx|pip3?|curl|wget|ssh|scp|rsync|grep|sed|awk|ls|cd|rm|cp|mv|mkdir|chmod|printf|docker|kubectl|apt(?:-get)?|python3?|gcc|ffmpeg|mysql|psql|\.?\.?\/[\w./-]+) /;
const wordCommands =
  /^(?:echo|say|export|alias|cat|find|make|touch|tar|node|java|cargo|brew|ping) /;
const typography = /[“”„‘’\xa0–—−]/;
const prose = /\w[,;:] |[\w)][.?!:]$|\w’\w| (?:the|is|to|and|of|an?) |[^\0-\x7f\P{L}]/u;
const hasOption = /^[a-z][\w.-]* (?:.* )?(?:--?|[–—]-|-[–—])[a-z]/;
/** What a shell would not look into: straight quotes and comments. The rest is what it trips on. */
const lookAlike =
  /'[^']*'|"(?:[^"\\]|\\.)*"|(?<!\S)#.*|([“”„‘’\xa0]|(?<=\s)(?:-[–—]|[–—−]-?)(?=[a-z]))/gi;

function isCommand(line: string): boolean {
  const words = line.trim().replaceAll('\xa0', ' ');
  if (/^\$ [a-z./]/.test(words)) return true;
  if (!commands.test(words) && !wordCommands.test(words) && !hasOption.test(words)) return false;
  const outsideQuotes = words.replace(/[“‘"'].{0,200}?[”’"']/g, '');
  return !prose.test(outsideQuotes);
}

function lookAlikesIn(line: string, lineStart: number): Match[] {
  return [...line.matchAll(lookAlike)].flatMap(({ 1: text, index }) => {
    // An apostrophe in a word is harmless as it is, and would open a quote if it were straight.
    if (!text || /^\w’\w/.test(line.substring(index - 1, index + 2))) return [];
    const quote = /[“”„]/.test(text) ? '"' : /[‘’]/.test(text) && "'";
    const kind = quote ? 'quote' : text === '\xa0' ? 'space' : 'hyphen';
    const label = `${formatCodePoint(text.replace('-', '').charCodeAt(0))} is not a ${kind} to a shell`;
    const repaired =
      quote || (kind === 'space' ? ' ' : dashesFor(text, line.slice(index + text.length)));
    return { index: lineStart + index, text, label, repaired };
  });
}

/** A lone dash may have been one hyphen or two. Only a single letter after it says which. */
function dashesFor(found: string, rest: string): string | undefined {
  if (found.length === 2 || (found === '—' && /^\w\w/.test(rest))) return '--';
  return /^\w(?![\w-])/.test(rest) ? '-' : undefined;
}

export function shellChecks(text: TextView): Check[] {
  const end = text.floorCodePointBoundary(Math.min(MAX_HEAD_BYTES, text.byteLength));
  const [head] = `${text.sliceBytes(bomLength(text), end)}`.split('\n');
  const isShellScript = /^#!.*\b(?:ba|z|da|k)?sh\b/.test(head);
  const inCommand: Check = {
    id: 'shell',
    title: 'Typography in a command',
    tone: 'danger',
    advice:
      'A shell knows only straight quotes, hyphens and plain spaces. It passes these on as text, so the command fails or gets the wrong arguments.',
    needs: typography,
    *find(string) {
      let hereDocumentEnd: string | undefined;
      for (const { 0: line, index } of string.matchAll(/.+/g)) {
        if (hereDocumentEnd) {
          if (line.trim() === hereDocumentEnd) hereDocumentEnd = undefined;
          continue;
        }
        if (typography.test(line) && (isShellScript || isCommand(line)))
          yield* lookAlikesIn(line, index);
        if (isShellScript) hereDocumentEnd = /<<-? ?['"]?([A-Za-z_]+)/.exec(line)?.[1];
      }
    },
    repair: 'Use ASCII',
  };
  const crInScript: Check = {
    id: 'script-crlf',
    title: 'CR LF in a script',
    tone: 'danger',
    advice:
      'The system and the shell take the CR for part of the last word, so the script fails with "bad interpreter" or "command not found".',
    find: matching(/\r\n/g, () => ({ label: 'CR LF', repaired: '\n' })),
    repair: 'Use LF',
  };
  return head.startsWith('#!') && head.endsWith('\r') ? [crInScript, inCommand] : [inCommand];
}
