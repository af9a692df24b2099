import { renderFigure, type Figures } from './docs/figures.ts';
import { searchBox } from './docs/pages.ts';
import type { Page } from './document.ts';
import { escapeHtml } from './html.ts';
import { labs } from './labs.ts';

const cards = labs.map(
  ({ kind, title, question, description }) => `<li>
<small>${question}</small><a href="./${kind}/">${title}</a><p>${description}</p></li>`,
);

const embedExample = `<script src="…/embed.js" defer></script>
<std-lab kind="text"><pre>naïve 🇺🇸</pre></std-lab>`;

const packageExample = `import { utf8 } from 'stdlab/text';
utf8.view(bytes).truncate({ bytes: 10 });`;

const directoryCaption = `Drag the deletion between the loop's calls. At some moments the list comes out short, and nothing fails. <a href="./guide/vanished-directory/">The directory that vanished</a>`;

export const homePage = (figures: Figures): Page => ({
  path: '',
  title: 'stdlab: see what a standard library really does',
  description:
    'Four labs and a visual manual: take a string apart, find file system races, benchmark honestly, and run code in a playground.',
  layout: 'document',
  script: 'src/site/pages/home/main.ts',
  style: 'src/site/pages/home/home.css',
  main: `<div class="home">
<header>
<h1>See what a standard library really does</h1>
<p>Take a string apart, delete a directory while a program is reading it, find the races in your own code, and learn whether a benchmark's winner is only noise. It all runs in your browser.</p>
${searchBox('Ask: why is my string length wrong?')}
</header>
<ul class="cards" aria-label="Labs">${cards.join('')}</ul>
<div><h2>One string, three views</h2><p>The characters that you see, the code points that Unicode assigns, and the bytes that are stored. <a href="./guide/string-length/">How long is a string?</a></p>
<section id="live-inspector" aria-label="Live inspector"><noscript><p class="lab-placeholder">The live inspector needs JavaScript. The <a href="./guide/">guides</a> do not.</p></noscript></section></div>
<div><h2>A directory, deleted while it is read</h2><p>A race is a bug that needs another process to act at just the wrong moment. stdlab tries every moment, <a href="./guide/testing-for-races/">on your own code too</a>.</p>
${renderFigure(figures, 'quiet-end', directoryCaption)}</div>
<div class="uses">
<section><h2>Put it in your own docs</h2><p>Any lab can live in your page, with one script tag. <a href="./guide/embedding/">Embedding</a></p><pre><code>${escapeHtml(embedExample)}</code></pre></section>
<section><h2>Use it in your own code</h2><p>The libraries behind the labs run in Node and in browsers. <a href="./guide/stdlab-text/">Reference</a></p><pre><code>${escapeHtml(packageExample)}</code></pre></section>
</div>
<footer class="cluster"><a href="./guide/">Guides</a><a href="./guide/hosting/">Host your own</a><a href="./guide/limits/">Limits</a><a href="./notices.txt">Licences</a></footer>
</div>`,
});
