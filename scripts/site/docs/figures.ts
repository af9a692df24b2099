import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { framesPath, type DrawnFigure } from '../../../src/site/pages/figures/figure.ts';
import { bundle } from '../../build/bundle-script.ts';
import { escapeHtml } from '../html.ts';

/** The figures, by name. */
export type Figures = ReadonlyMap<string, DrawnFigure>;

/** Runs the figures' catalogue. Node cannot import Svelte, so it is bundled first. */
export async function drawFigures(): Promise<Figures> {
  const outDir = await mkdtemp(join(tmpdir(), 'stdlab-figures-'));
  try {
    await bundle({
      plugins: [svelte({ configFile: false })],
      ssr: { noExternal: true },
      build: {
        ssr: 'src/site/pages/figures/draw.ts',
        outDir,
        emptyOutDir: false,
        rolldownOptions: { output: { entryFileNames: 'draw.mjs', codeSplitting: false } },
      },
    });
    const { drawCatalogue } = await import(pathToFileURL(join(outDir, 'draw.mjs')).href);
    return await drawCatalogue();
  } finally {
    await rm(outDir, { recursive: true });
  }
}

/** The frames that pages fetch, by their path from the site's root. */
export function frameFiles(figures: Figures): Record<string, string> {
  return Object.fromEntries(
    [...figures].map(([name, { frames }]) => [framesPath(name), JSON.stringify(frames)]),
  );
}

/** A figure in its starting state, which needs no script. The caption is HTML. */
export function renderFigure(figures: Figures, name: string, caption: string): string {
  const figure = figures.get(name);
  if (!figure) throw new Error(`src/site/pages/figures/catalogue has no figure ${name}.`);
  if (!caption) throw new Error(`The figure ${name} needs a caption.`);
  const { picture, summary } = figure.frames[figure.start];
  return `<figure class="figure" data-testid="figure" data-figure="${name}"><div class="figure-card">
${figure.control === 'slider' ? renderSlider(figure) : renderChoice(figure, name)}
<div class="figure-picture">${picture}</div>
<p class="figure-summary" aria-live="polite">${summary}</p>
</div><figcaption>${caption}</figcaption></figure>\n`;
}

// The controls have autocomplete off, or a reload would restore them under the starting picture.

function renderSlider({ label, start, frames }: DrawnFigure): string {
  const value = escapeHtml(frames[start].label);
  const longest = Math.max(...frames.map((frame) => frame.label.length));
  return `<label class="figure-control"><span>${escapeHtml(label)}</span>
<input type="range" min="0" max="${frames.length - 1}" value="${start}" aria-label="${escapeHtml(label)}" aria-valuetext="${value}" autocomplete="off">
<span class="figure-value" style="--longest:${longest}">${value}</span></label>`;
}

function renderChoice({ label, start, frames }: DrawnFigure, name: string): string {
  const choices = frames.map(
    (frame, index) =>
      `<label class="button"><input type="radio" name="${name}" value="${index}" autocomplete="off"${index === start ? ' checked' : ''}>${escapeHtml(frame.label)}</label>`,
  );
  return `<div class="figure-control" role="radiogroup" aria-label="${escapeHtml(label)}"><span>${escapeHtml(label)}</span>
<div class="figure-choices">${choices.join('')}</div></div>`;
}
