import { siteUrl } from '../../shared/frame/site-url.ts';
import { hydrateFigures } from '../figures/hydrate.ts';
import { startSearchBox } from '../search/box.ts';

startSearchBox();
hydrateFigures();

// The guides' live examples are ordinary embeds.
if (document.querySelector('std-lab')) {
  document.head.appendChild(document.createElement('script')).src = siteUrl('embed.js');
}
