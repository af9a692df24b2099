import { fragmentOf, kinds } from './content.ts';
import { themeAround, watchTheme } from './host-theme.ts';

const MAX_FRAME_HEIGHT = 5000;

// Until the lab answers, its frame is out of the way and the element shows its own content.
const styles = `
:host{display:block;position:relative;margin:1em 0}
:host([hidden]){display:none}
iframe{display:block;box-sizing:border-box;width:100%;border:1px solid #8884;border-radius:10px}
slot+iframe{position:absolute;top:0;height:100%;visibility:hidden}`;

/** Defines `<std-lab>`, whose labs come from the site at `site`. */
export function defineElement(site: URL): void {
  if (customElements.get('std-lab')) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  const connected = new Set<StdLab>();
  let watchesTheme = false;

  class StdLab extends HTMLElement {
    readonly #root = this.attachShadow({ mode: 'open' });
    readonly #slot = this.#root.appendChild(document.createElement('slot'));
    #frame: HTMLIFrameElement | undefined;
    #address: string | undefined;
    // A framework may reuse the element for another page's content.
    readonly #changes = new MutationObserver(() => this.#load());
    readonly #nearness = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && this.#load(),
      { rootMargin: '200px' },
    );

    connectedCallback(): void {
      this.#root.adoptedStyleSheets = [sheet];
      connected.add(this);
      // While the page is being parsed, the element's content may not be there yet.
      if (document.readyState !== 'loading') this.#nearness.observe(this);
      else addEventListener('DOMContentLoaded', () => this.#nearness.observe(this));
    }

    disconnectedCallback(): void {
      connected.delete(this);
      this.#nearness.disconnect();
    }

    sendTheme(): void {
      if (this.#slot.parentNode) return;
      const message = { type: 'stdlab:theme', theme: themeAround(this) };
      this.#frame?.contentWindow?.postMessage(message, site.origin);
    }

    receive({ source, data }: MessageEvent): void {
      const frame = this.#frame;
      if (!frame || source !== frame.contentWindow) return;
      if (data?.type !== 'stdlab:height' || !(data.height > 0)) return;
      // The 2 is the frame's border.
      frame.style.height = `${Math.min(data.height, MAX_FRAME_HEIGHT) + 2}px`;
      this.#slot.remove();
      this.sendTheme();
    }

    #load(): void {
      this.#nearness.disconnect();
      this.#changes.observe(this, {
        attributes: true,
        characterData: true,
        childList: true,
        subtree: true,
      });
      const kind = this.getAttribute('kind') ?? 'play';
      if (!kinds.includes(kind)) {
        return console.error(
          `<std-lab> has no kind "${kind}". The kinds are: ${kinds.join(', ')}.`,
        );
      }
      if (!watchesTheme) watchTheme(() => connected.forEach((lab) => lab.sendTheme()));
      watchesTheme = true;

      const address = `${site}embed/${kind}/#${fragmentOf(this, kind)}`;
      if (address === this.#address) return this.sendTheme();
      this.#address = address;
      const frame = (this.#frame = document.createElement('iframe'));
      frame.title = this.title || `stdlab ${kind} lab`;
      frame.allow = 'clipboard-write';
      frame.src = `${address}&theme=${themeAround(this)}`;
      this.#root.replaceChildren(this.#slot, frame);
    }
  }

  addEventListener('message', (event) => {
    if (event.origin === site.origin) connected.forEach((lab) => lab.receive(event));
  });
  customElements.define('std-lab', StdLab);
}
