import { renderFigure, type Figures } from './docs/figures.ts';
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

const raceCaption = `Drag the other process's write. Between the program's read and its own write, the 7 is lost and nothing fails. <a href="./guide/testing-for-races/">Test your own program for races</a>`;

export const homePage = (figures: Figures): Page => ({
  path: '',
  title: 'stdlab: see what a standard library really does',
  description:
    'A playground and visual manual for strings, directory iteration, errors and benchmarks.',
  layout: 'document',
  script: 'src/site/pages/home/main.ts',
  style: 'src/site/pages/home/home.css',
  main: `<div class="home">
<header>
<h1>See what a standard library really does</h1>
<p>Take text apart byte by byte, delete a directory while a program is reading it, and find out whether a benchmark's winner is only noise. It all runs in your browser.</p>
</header>
<section id="live-inspector" aria-label="Live inspector"><noscript><p class="lab-placeholder">The live inspector needs JavaScript. The <a href="./guide/">guides</a> do not.</p></noscript></section>
<h2 class="visually-hidden">Labs</h2>
<ul class="lab-cards">${cards.join('')}</ul>
<section class="home-race"><div><h2>Find the moment that breaks it</h2><p>A race is a bug that needs another process to act at just the wrong moment. stdlab lets one act in each gap between your code's file calls, and judges how each run ends.</p></div>
${renderFigure(figures, 'lost-update', raceCaption)}</section>
<div class="uses">
<section><h2>Put it in your own docs</h2><p>Any lab can live in your page, with one script tag. <a href="./guide/embedding/">Embedding</a></p><pre><code>${escapeHtml(embedExample)}</code></pre></section>
<section><h2>Use it in your own code</h2><p>The libraries behind the labs run in Node and in browsers. <a href="./guide/stdlab-text/">Reference</a></p><pre><code>${escapeHtml(packageExample)}</code></pre></section>
</div>
<footer><a href="./guide/">Guides</a><a href="./guide/hosting/">Host your own</a><a href="./guide/limits/">Limits</a><a href="./notices.txt">Licences</a></footer>
</div>`,
});
