import { currentLook } from '../charts/look.ts';

const margin = 20;
const lineHeight = 20;

/** The charts on show, one below the other on the theme's background, each under its own name. */
export async function toPng(
  charts: readonly HTMLCanvasElement[],
  footnotes: readonly string[],
): Promise<Blob> {
  const look = currentLook();
  const font = `500 14px ${look.fontFamily}`;
  const picture = document.createElement('canvas');
  const pen = picture.getContext('2d');
  if (!pen || charts.length === 0) throw new Error('There is no chart on show to export.');
  const width = Math.max(...charts.map(({ clientWidth }) => clientWidth));
  pen.font = font;
  const parts = [
    ...charts.flatMap((chart) => [...wrap(chart.ariaLabel ?? '', width, pen), '', chart]),
    ...footnotes.flatMap((text) => wrap(text, width, pen)),
  ];
  const heightOf = (part: string | HTMLCanvasElement): number =>
    typeof part === 'string' ? lineHeight : part.clientHeight + lineHeight;

  const scale = devicePixelRatio;
  picture.width = (width + 2 * margin) * scale;
  picture.height = parts.reduce((height, part) => height + heightOf(part), 2 * margin) * scale;
  pen.fillStyle = look.surface;
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.scale(scale, scale);
  Object.assign(pen, { font, fillStyle: look.text, textBaseline: 'top' });
  let top = margin;
  for (const part of parts) {
    if (typeof part === 'string') pen.fillText(part, margin, top, width);
    else pen.drawImage(part, margin, top, part.clientWidth, part.clientHeight);
    top += heightOf(part);
  }

  const blob = await new Promise<Blob | null>((resolve) => picture.toBlob(resolve));
  if (!blob) throw new Error('These charts are too large for one picture.');
  return blob;
}

function wrap(text: string, width: number, pen: CanvasRenderingContext2D): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width)
      lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
