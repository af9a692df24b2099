import type { Component } from 'svelte';

/** One position of a figure's control. */
export interface FigureState<Props> {
  /** What the control reads there: "8 bytes". */
  readonly label: string;
  /** What the picture shows there, as a sentence of inline Markdown. */
  readonly summary: string;
  readonly props: Props;
}

/** What the files in `catalogue/`, one for each guide, export. All of it runs during the build. */
export interface Figure<Props extends object> {
  /** A slider suits steps in an order, and a choice suits a few named cases. */
  readonly control: 'slider' | 'choice';
  readonly label: string;
  /** The state that the page opens on, and that print shows. The default is the first. */
  readonly start?: number;
  readonly picture: Component<Props>;
  states(): FigureState<Props>[] | Promise<FigureState<Props>[]>;
}

/** Has the states checked against the picture's props. */
export function defineFigure<Props extends object>(
  figure: Omit<Figure<NoInfer<Props>>, 'picture'> & { picture: Component<Props> },
): Figure<Props> {
  return figure;
}

/** A state as HTML, which is all that a page gets of it. */
export interface Frame {
  readonly label: string;
  readonly summary: string;
  readonly picture: string;
}

export interface DrawnFigure extends Pick<Figure<object>, 'control' | 'label'> {
  readonly start: number;
  readonly frames: Frame[];
}

/** Where a figure's frames are, from the site's root. */
export function framesPath(name: string): string {
  return `figures/${name}.json`;
}
