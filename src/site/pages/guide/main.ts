import { siteUrl } from '../../shared/frame/site-url.ts';
import { hydrateFigures } from '../figures/hydrate.ts';
import { startSearchBox } from '../search/box.ts';

startSearchBox();
hydrateFigures();

// The list of pages is taller than most windows.
const pages = document.querySelector('.pages')!;
pages.scrollTop =
  (pages.querySelector<HTMLElement>('[aria-current]')?.offsetTop ?? 0) - innerHeight / 2;

// The guides' live examples are ordinary embeds.
if (document.querySelector('std-lab')) {
  document.head.appendChild(document.createElement('script')).src = siteUrl('embed.js');
}
