import type { ApiEntry } from './read-api.ts';

export const apiGroups = {
  class: 'Classes',
  function: 'Functions',
  constant: 'Constants',
  type: 'Types',
};

/** A library's exports as the Markdown that follows its written reference. */
export function apiMarkdown(entries: ApiEntry[]): string {
  return Object.entries(apiGroups)
    .flatMap(([kind, title]) => {
      const ofKind = entries.filter((entry) => entry.kind === kind);
      ofKind.sort((a, b) => a.name.localeCompare(b.name, 'en'));
      const numbers = ofKind.filter(isPlainNumber);
      const others = ofKind.filter((entry) => !isPlainNumber(entry));
      return ofKind.length === 0
        ? []
        : [`## ${title}`, ...others.flatMap(describe), table(numbers)];
    })
    .join('\n\n');
}

function describe(entry: ApiEntry): string[] {
  const heading = `### \`${entry.name}\``;
  // An interface of plain fields reads best as one table.
  if (entry.kind === 'type' && entry.members.every(fitsInRow)) {
    const signature = entry.members.length > 0 ? [] : [fence(entry.signature)];
    return [heading, ...signature, ...prose(entry), table(entry.members)];
  }
  const members = entry.members.flatMap((member) => [
    `#### \`${entry.name}${member.name.startsWith('[') ? '' : '.'}${member.name}\``,
    fence(member.signature),
    ...prose(member),
  ]);
  return [heading, fence(entry.signature), ...prose(entry), ...members];
}

function prose({ name: own, description, tags, namesakes = [] }: ApiEntry): string[] {
  const others = namesakes.map(
    (library) => `[\`stdlab/${library}\`](${library}.md#${own.toLowerCase()})`,
  );
  const notes = tags.map(({ name, text }) => {
    if (name === 'example') return text.replace(/^```ts$/m, '```ts live');
    if (name === 'param') return text.replace(/^(\w+)(?: -)?/, '`$1`:');
    return `**${name[0].toUpperCase()}${name.slice(1)}** ${text}`;
  });
  if (others.length > 0) notes.unshift(`This is not the \`${own}\` of ${others.join(' or ')}.`);
  return [description, ...notes].map((text) => text.replace(/\{@link (\S+?)\s*\}/g, '`$1`'));
}

function table(entries: ApiEntry[]): string {
  if (entries.length === 0) return '';
  const cell = (text: string): string => text.replaceAll('|', '\\|').replace(/\s+/g, ' ');
  const rows = entries.map((entry) => {
    const signature = entry.signature.replace(/^(?:const|readonly) /, '');
    return `| \`\` ${cell(signature)} \`\` | ${cell(prose(entry).join(' '))} |`;
  });
  return ['| Name | Meaning |', '| --- | --- |', ...rows].join('\n');
}

const fence = (code: string): string => `\`\`\`ts\n${code}\n\`\`\``;

const isPlainNumber = ({ signature }: ApiEntry): boolean => /^const \w+ = -?\d+$/.test(signature);

const fitsInRow = ({ description, tags }: ApiEntry): boolean =>
  !description.includes('\n\n') && tags.every(({ name }) => name !== 'example');
