import { textOf } from '../content.ts';
import { standIn, type StandIn } from './stand-in.ts';

const { upgrade: selector = '', kind = 'play' } = document.currentScript!.dataset;

/** A highlighter's names for a language, with the value of `lang` for each. */
const languages = new Map(
  Object.entries({
    c: ['c', 'h'],
    python: ['python', 'py', 'python3', 'py3'],
    '': ['ts', 'typescript', 'js', 'javascript', 'mts', 'mjs', 'cjs'],
  }).flatMap(([lang, names]) => names.map((name) => [name, lang])),
);

const upgraded = new Map<Element, StandIn & { given?: string }>();

/** Gives each block that matches a lab, and takes the lab from a block that no longer does. */
function upgrade(): void {
  const blocks = new Set<Element>();
  let last: Element | undefined;
  for (const match of document.querySelectorAll(selector)) {
    // Docusaurus, for one, puts the same class on a block and on its wrapper.
    if (last?.contains(match) || match.closest('std-lab') || match.querySelector('std-lab'))
      continue;
    blocks.add((last = match.closest('pre') ?? match));
  }
  for (const [block, { remove }] of upgraded) {
    if (!blocks.has(block) && upgraded.delete(block)) remove();
  }
  for (const block of blocks) follow(block);
}

function follow(block: Element): void {
  const entry: StandIn & { given?: string } = upgraded.get(block) ?? standIn(block);
  upgraded.set(block, entry);
  entry.place();
  if (entry.given === block.outerHTML) return;
  entry.given = block.outerHTML;

  const { lab, content } = entry;
  const lang = languageOf(block);
  lab.setAttribute('kind', kind);
  if (lang) lab.lang = lang;
  else lab.removeAttribute('lang');
  // The race lab takes plain content for the names in a directory.
  content.toggleAttribute('data-program', kind === 'race' && lang !== undefined);
  try {
    content.textContent = textOf(block.cloneNode(true) as Element);
  } catch (error) {
    entry.remove();
    console.error(`A block that matches data-upgrade ${(error as Error).message}`);
  }
}

/** The mark may be on the code, on its `<pre>`, or on a wrapper or two around that. */
function languageOf(block: Element): string | undefined {
  let marked: HTMLElement | null = block.querySelector('pre code, pre, code');
  marked = marked?.querySelector('code') ?? marked ?? (block as HTMLElement);
  for (let levels = 4; marked && levels > 0; levels--, marked = marked.parentElement) {
    const { language, lang } = marked.dataset;
    const inClass = /(?:^|\s)(?:language|lang|highlight)-(\S+)/.exec(marked.className)?.[1];
    const name = language ?? lang ?? inClass;
    if (name) return languages.get(name.toLowerCase());
  }
  return undefined;
}

function start(): void {
  upgrade();
  // A client-side router adds blocks, and may reuse one for another page's code.
  new MutationObserver(upgrade).observe(document.documentElement, {
    attributeFilter: ['class'],
    characterData: true,
    childList: true,
    subtree: true,
  });
}

if (document.readyState === 'loading') addEventListener('DOMContentLoaded', start);
else start();
