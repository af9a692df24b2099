// The syntax of real shells that this one lacks. Taken as plain words, `rm -r $DIR/` would do harm.
import { unquote, type Token } from './tokens.ts';

/** Each feature, with the operators or first words that belong to it. */
const features: [feature: string, operator: RegExp | undefined, firstWord?: RegExp][] = [
  ['loops', undefined, /^(for|while|until|select|do|done)$/],
  ['conditions', /^;;$/, /^(if|then|elif|else|fi|case|esac|test|\[\[?|!)$/],
  ['variables', undefined, /^([A-Za-z_]\w*\+?=.*|export|unset|set|declare|local|read)$/s],
  ['functions or aliases', /^\(\s*\)$/, /^(function|alias)$/],
  ['subshells or groups', /^[()]$/, /^[{}]$/],
  ['arithmetic', /^\$?\(\($/],
  ['command substitution', /^(\$\(|`|[<>]\()$/],
  ['here-documents', /^<</],
  ['background jobs', /^&$/],
  ['such redirection', /^(?!(2>&1|1?>&2|[12&]?>>?|<)$).*[<>]/],
];

const openers = /^(for|while|until|select|if|case|\{)$/;
const closers = /^(done|fi|esac|\})$/;
/** After these, a real shell expects another command. */
const leadIns = /^(while|until|if|then|elif|else|do|\{|!)$/;
const endsCommand = /^(;;?|\n|&&?|\|[|&]?|\(\s*\)|[()])$/;

/** The words that stand where a command's name would. A quoted one matches none of the above. */
function firstWords(tokens: readonly Token[]): Map<Token, string> {
  const found = new Map<Token, string>();
  let isFirst = true;
  for (const token of tokens) {
    const { word, operator } = token;
    if (isFirst && word) found.set(token, word);
    isFirst = operator ? endsCommand.test(operator) : leadIns.test(found.get(token) ?? '');
  }
  return found;
}

/** A message about the first thing in a line that this shell lacks, if there is one. */
export function findLacking(tokens: readonly Token[]): string | undefined {
  const names = firstWords(tokens);
  for (const token of tokens) {
    const name = names.get(token);
    const sign = token.operator ?? token.expansion;
    const [feature] =
      features.find(([, , firstWord]) => name && firstWord?.test(name)) ??
      features.find(([, operator]) => sign && operator?.test(sign)) ??
      (token.expansion ? ['variables'] : []);
    if (!feature) continue;
    const shown = token.operator ?? token.expansion ?? name!.replace(/=.*/s, '=');
    const advice = sign ? ' To use it as text, put it in single quotes.' : '';
    return `this shell has no ${feature}, so nothing was run: ${shown} is not supported.${advice}`;
  }
  return undefined;
}

/** Whether a loop or the like is still open. Its lines must be refused together, not run one by one. */
export function isInsideBlock(tokens: readonly Token[]): boolean {
  const names = [...firstWords(tokens).values()];
  const count = (pattern: RegExp): number => names.filter((name) => pattern.test(name)).length;
  return count(openers) > count(closers);
}

/** Whether the line's here-document has ended. Undefined if it has none. */
export function hasEndedHereDocument(line: string, tokens: readonly Token[]): boolean | undefined {
  const at = tokens.findIndex(({ operator }) => operator === '<<' || operator === '<<-');
  const marker = at < 0 ? undefined : tokens[at + 1];
  if (marker?.word === undefined) return undefined;
  const end = unquote(marker.word);
  const laterLines = line.slice(marker.end).split('\n').slice(1);
  return laterLines.some((text) => text.trim() === end);
}
