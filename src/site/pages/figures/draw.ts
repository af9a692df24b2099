import MarkdownIt from 'markdown-it';
import { render } from 'svelte/server';
import type { DrawnFigure, Figure } from './figure.ts';

const catalogue = import.meta.glob<Record<string, Figure<object>>>('./catalogue/*.ts', {
  eager: true,
});

const markdown = new MarkdownIt();

/** Draws every state of every figure, and names each after its export: `threeCuts` is `three-cuts`. */
export async function drawCatalogue(): Promise<Map<string, DrawnFigure>> {
  const drawn = new Map<string, DrawnFigure>();
  // One at a time, because a sweep replaces the clock and the console while it runs.
  for (const [key, figure] of Object.values(catalogue).flatMap(Object.entries)) {
    const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    drawn.set(name, await draw(name, figure));
  }
  return drawn;
}

async function draw(name: string, figure: Figure<object>): Promise<DrawnFigure> {
  const { control, label, start = 0, picture } = figure;
  const frames = (await figure.states()).map(({ label, summary, props }) => ({
    label,
    summary: markdown.renderInline(summary),
    // Svelte's comments serve a runtime that the page never loads.
    picture: render(picture, { props }).body.replace(/<!--.*?-->/g, ''),
  }));
  if (!frames[start]) throw new Error(`The figure ${name} has no state ${start} to start on.`);
  return { control, label, start, frames };
}
