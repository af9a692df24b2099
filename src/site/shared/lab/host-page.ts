import type { Attachment, LabMessage } from '../../../embed/messages.ts';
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
    tellHost({ type: 'stdlab:height', height });
  };
  // Browsers hold back resize callbacks in a frame that is out of sight.
  report();
  new ResizeObserver(report).observe(document.body);
}

/** Resolves with the files and the program that the embedding element has fetched. */
export function askHost(): Promise<Attachment[]> {
  return new Promise((resolve) => {
    addEventListener('message', ({ source, data }) => {
      if (source === parent && data?.type === 'stdlab:attachments') resolve(data.attachments);
    });
    tellHost({ type: 'stdlab:need-attachments' });
  });
}

/** Any page may embed a lab, so no message may hold anything that the reader typed. */
export function tellHost(message: LabMessage): void {
  parent.postMessage(message, '*');
}
