import { applyTheme, isTheme } from '../frame/theme.ts';
import { LinkParams } from '../links/link-params.ts';

/** Takes the theme from the page that embeds this one, at first by the link and later by message. */
export function followHostTheme(): void {
  const apply = (theme: unknown): void => {
    if (isTheme(theme)) applyTheme(theme);
  };
  apply(new TextDecoder().decode(new LinkParams(location.hash).bytes('theme')));
  addEventListener('message', ({ source, data }) => {
    if (source === parent && data?.type === 'stdlab:theme') apply(data.theme);
  });
}

/** Keeps the embedding page told how tall this one is. The first report also means "ready". */
export function reportHeight(): void {
  const report = (): void => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    // Any page may embed a lab, and a height tells it nothing private.
    parent.postMessage({ type: 'stdlab:height', height }, '*');
  };
  // Browsers hold back resize callbacks in a frame that is out of sight.
  report();
  new ResizeObserver(report).observe(document.body);
}
