import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { projectRoot, fromRoot } from '../../scripts/build/paths.ts';
import { parseFenceInfo } from '../../scripts/site/docs/fences.ts';
import { parseMarkdown } from '../../scripts/site/docs/markdown.ts';
import { readDocSources } from '../../scripts/site/docs/sources.ts';
import { readDocsWithApi } from '../../scripts/site/site.ts';
import { boxesFromText } from '../../src/sandbox/tasks/bench/boxes/boxes.ts';
import { toSuite } from '../../src/sandbox/tasks/bench/boxes/to-suite.ts';

/** A benchmark's boxes become the code that the lab runs for them, cut down to a few calls. */
function asSnippet(text) {
  const boxes = boxesFromText(text);
  if (boxes.cases.length === 0) return text;
  return toSuite(boxes, false).code.replace('suite.run()', 'suite.run({ iterations: 3 })');
}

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
      const code = live && asSnippet(token.content);
      return live ? [{ name, attributes: live, code, stated, isInComment }] : [];
    }),
  );
}

/** The snippets of the example pickers. */
export function pickerExamples() {
  return globSync('content/examples/*/*.ts', { cwd: projectRoot }).map((name) => ({
    name,
    code: asSnippet(readFileSync(fromRoot(name), 'utf8').replace(/^.*\n/, '')),
  }));
}

/** What a doc comment's example says that it prints: the comment after each `console.log`. */
export function commentedOutput(code) {
  return [...code.matchAll(/console\.log\(.*\); \/\/ (.+)/g)].map(([, comment]) => comment);
}
