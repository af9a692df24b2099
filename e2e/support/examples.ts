import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { projectRoot, fromRoot } from '../../scripts/build/paths.ts';
import { parseFenceInfo } from '../../scripts/site/docs/fences.ts';
import { parseMarkdown } from '../../scripts/site/docs/markdown.ts';
import { readDocSources } from '../../scripts/site/docs/sources.ts';
import { readDocsWithApi } from '../../scripts/site/site.ts';

/** Every live block of the docs and doc comments, with the `output` block that follows it, if any. */
export async function liveBlocks() {
  const parts = (await readDocsWithApi()).flatMap(({ parts }) => parts);
  const written = (await readDocSources()).flatMap(({ parts }) =>
    parts.map((part) => part.markdown),
  );
  return parts.flatMap(({ file, markdown }) =>
    parseMarkdown(markdown).flatMap((token, at, tokens) => {
      const { live } = token.type === 'fence' ? parseFenceInfo(token.info) : {};
      const stated = tokens[at + 1]?.info === 'output' ? tokens[at + 1].content : undefined;
      const name = `${file}: ${token.content.trim().split('\n').at(-1)}`;
      const isInComment = !written.includes(markdown);
      return live ? [{ name, attributes: live, code: token.content, stated, isInComment }] : [];
    }),
  );
}

/** The snippets of the example pickers. */
export function pickerExamples() {
  return globSync('content/examples/*/*.ts', { cwd: projectRoot }).map((name) => ({
    name,
    code: readFileSync(fromRoot(name), 'utf8'),
  }));
}

/** What a doc comment's example says that it prints: the comment after each `console.log`. */
export function commentedOutput(code) {
  return [...code.matchAll(/console\.log\(.*\); \/\/ (.+)/g)].map(([, comment]) => comment);
}
