// The page's side of the languages, loaded when one is first chosen.
import { withoutColour } from './output-filter.ts';
import { languageNamed } from '../../languages/catalogue.ts';
import { Download, type PackedKit } from './kit-download.ts';
import { folderOf, installCommandOf } from '../../languages/manifest.ts';
import type { About, Problem } from '../../languages/types.ts';

export { installCommandOf };

const abouts = import.meta.glob<About>('../../languages/*/about.ts', {
  eager: true,
  import: 'default',
});

const downloads = new Map<string, Download>();
/** Has an event, named after the language, when one is put on offer. */
const offers = new EventTarget();

/** The places in the visitor's code that a run's error output blames, the likeliest cause first. */
export function problemsIn(language: string, stderr: string): Problem[] {
  return aboutOf(language).problemsIn(withoutColour(stderr));
}

function aboutOf(language: string): About {
  return abouts[`../../languages/${language}/about.ts`];
}

/**
 * Puts a language's download on offer, which whoever calls this has to show. A run waits for that
 * before it starts the download, so that nobody gets one without having been told its size.
 */
export function offerDownload(language: string, site: string): Download {
  if (!downloads.has(language)) {
    downloads.set(language, new Download(aboutOf(language), new URL(folderOf(language), site)));
    offers.dispatchEvent(new Event(language));
  }
  return downloads.get(language)!;
}

/** Downloads the kit if need be. Rejects, with an error for the visitor, if that does not succeed. */
export async function obtainKit(
  language: string,
  signal: AbortSignal,
  onDownload?: (isWaiting: boolean) => void,
): Promise<PackedKit> {
  if (!downloads.has(language)) {
    await new Promise((resolve) => offers.addEventListener(language, resolve, { signal }));
  }
  const download = downloads.get(language)!;
  const found = await download.find();
  signal.throwIfAborted();
  if (found) return found;
  void download.start();
  onDownload?.(true);
  const kit = await whenReady(language, signal);
  signal.throwIfAborted();
  onDownload?.(false);
  return kit;
}

/** Waits for a download on offer that has begun, or that the visitor is about to begin. */
export function whenReady(language: string, signal: AbortSignal): Promise<PackedKit> {
  const { title } = languageNamed(language)!;
  const download = downloads.get(language)!;
  let unsubscribe: () => void;
  return new Promise<PackedKit>((resolve, reject) => {
    let hasBegun = false;
    const fail = (reason: string): void => reject(new Error(reason));
    signal.addEventListener('abort', () => reject(signal.reason));
    unsubscribe = download.subscribe((state) => {
      if (state.status === 'downloading') hasBegun = true;
      else if (state.status === 'ready') resolve(download.find().then((kit) => kit!));
      else if (state.status === 'not-offered') {
        fail(
          `This site has no ${title}. Its owner can add it: ${installCommandOf(download.about)}`,
        );
      } else if (!hasBegun) return;
      else if (state.status === 'failed') fail(`${title} could not be downloaded. ${state.reason}`);
      else reject(new DOMException(`The download of ${title} was cancelled.`, 'AbortError'));
    });
  }).finally(() => unsubscribe());
}
