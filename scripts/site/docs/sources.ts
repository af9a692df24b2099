import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { glob } from 'tinyglobby';
import { parse as parseYaml } from 'yaml';
import { fromRoot } from '../../build/paths.ts';

export const sections = ['Guides', 'Labs', 'Commands', 'Reference', 'Project'] as const;
export type Section = (typeof sections)[number];

/** A Markdown file, by its path in `content/`. */
export interface Part {
  readonly file: string;
  readonly markdown: string;
}

/** What one page is made from: `name.md`, then any fragments in the folder `name/`. */
export interface DocSource {
  readonly slug: string;
  readonly section: Section;
  readonly order: number;
  /** Words for which the search puts this page first. */
  readonly keywords?: string;
  readonly parts: Part[];
}

const folders: Record<string, { section: Section; slugPrefix: string } | undefined> = {
  labs: { section: 'Labs', slugPrefix: 'lab-' },
  reference: { section: 'Reference', slugPrefix: 'stdlab-' },
};

/** Every page in `content/`, in reading order. */
export async function readDocSources(content: string = fromRoot('content')): Promise<DocSource[]> {
  const files = (await glob('**/*.md', { cwd: content })).sort();
  const pageOf = (file: string): string =>
    files.find((other) => other === `${posix.dirname(file)}.md`) ?? file;

  const sources = new Map<string, DocSource>();
  for (const file of files) {
    const { settings, markdown } = splitFrontMatter(await readFile(`${content}/${file}`, 'utf8'));
    if (pageOf(file) === file) sources.set(file, describe(file, settings));
    sources.get(pageOf(file))!.parts.push({ file, markdown });
  }
  const rank = ({ section }: DocSource): number => sections.indexOf(section);
  return [...sources.values()].sort((a, b) => rank(a) - rank(b) || a.order - b.order);
}

function describe(file: string, settings: Record<string, unknown>): DocSource {
  const folder = folders[posix.dirname(file)];
  const asked = settings.section ?? folder?.section ?? 'Guides';
  const section = sections.find((known) => known === asked);
  if (!section) throw new Error(`content/${file}: the sections are ${sections.join(', ')}.`);
  return {
    slug: (folder?.slugPrefix ?? '') + posix.basename(file, '.md'),
    section,
    order: Number(settings.order ?? Number.MAX_SAFE_INTEGER),
    keywords: settings.keywords?.toString(),
    parts: [],
  };
}

function splitFrontMatter(raw: string): { settings: Record<string, unknown>; markdown: string } {
  const text = raw.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
  const [whole = '', yaml = ''] = /^---\n(.*?)\n---\n/s.exec(text) ?? [];
  return { settings: parseYaml(yaml) ?? {}, markdown: text.slice(whole.length) };
}
