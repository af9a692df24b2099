import { load, sourcesOf } from './attachments.ts';
import { contentNames, fragmentOf } from './content.ts';
import { themeAround, watchTheme } from './host-theme.ts';
import type { HostMessage, LabMessage } from './messages.ts';

const MAX_FRAME_HEIGHT = 5000;

// Until the lab answers, its frame is out of the way and the element shows its own content. Paper
// gets that too, unless the reader has changed it or there is none.
const styles = `
:host{display:block;position:relative;margin:1em 0}
:host([hidden]),.live{display:none}
iframe{display:block;box-sizing:border-box;width:100%;border:1px solid #8884;border-radius:10px}
:not(.live)+iframe{position:absolute;top:0;height:100%;visibility:hidden}
@media print{:host(:not([edited],:empty)){slot{display:contents}iframe{display:none}}}`;

const complain = (error: Error): void => console.error(`<std-lab> ${error.message}`);

/** Defines `<std-lab>`, whose labs come from the site at `site`. */
export function defineElement(site: URL): void {
  if (customElements.get('std-lab')) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  const connected = new Set<StdLab>();
  let watchesTheme = false;

  // It adds only to its shadow root, which a framework that hydrates the page never looks at.
  class StdLab extends HTMLElement {
    readonly #root = this.attachShadow({ mode: 'open' });
    readonly #slot = this.#root.appendChild(document.createElement('slot'));
    #frame: HTMLIFrameElement | undefined;
    /** All that the lab was started from. */
    #given: string | undefined;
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
      if (this.#slot.className) this.#send({ type: 'stdlab:theme', theme: themeAround(this) });
    }

    receive({ source, data }: MessageEvent<LabMessage | null>): void {
      const frame = this.#frame;
      if (!frame || source !== frame.contentWindow) return;
      if (data?.type === 'stdlab:edited') this.toggleAttribute('edited', data.isEdited);
      if (data?.type === 'stdlab:need-attachments') {
        Promise.all(sourcesOf(this).map(load)).then(
          (attachments) => this.#send({ type: 'stdlab:attachments', attachments }, frame),
          complain,
        );
      }
      if (data?.type === 'stdlab:height' && data.height > 0) {
        // The 2 is the frame's border.
        frame.style.height = `${Math.min(data.height, MAX_FRAME_HEIGHT) + 2}px`;
        this.#slot.className = 'live';
        this.sendTheme();
      }
    }

    #send(message: HostMessage, frame = this.#frame): void {
      frame?.contentWindow?.postMessage(message, site.origin);
    }

    #load(): void {
      // An observer may report after the element has left the page.
      if (!this.isConnected) return;
      this.#nearness.disconnect();
      this.#changes.observe(this, {
        attributes: true,
        characterData: true,
        childList: true,
        subtree: true,
      });
      if (!watchesTheme) watchTheme(() => connected.forEach((lab) => lab.sendTheme()));
      watchesTheme = true;
      try {
        this.#start();
      } catch (error) {
        this.#showContent();
        complain(error as Error);
      }
    }

    #start(): void {
      const kind = this.getAttribute('kind') ?? 'play';
      if (!contentNames.has(kind)) {
        const kinds = [...contentNames.keys()].join(', ');
        throw new Error(`has no kind "${kind}". The kinds are: ${kinds}.`);
      }
      const sources = sourcesOf(this);
      const attached = sources[0] ? `&attached=${contentNames.get(kind)}` : '';
      const address = `${site}embed/${kind}/#${fragmentOf(this, kind)}${attached}`;
      const given = JSON.stringify([address, sources]);
      if (given === this.#given) return this.sendTheme();
      this.#showContent();
      this.#given = given;
      const frame = (this.#frame = document.createElement('iframe'));
      frame.title = this.title || `stdlab ${kind} lab`;
      frame.allow = 'clipboard-write';
      frame.src = `${address}&theme=${themeAround(this)}`;
      this.#root.append(frame);
    }

    #showContent(): void {
      this.#frame?.remove();
      this.#given = this.#slot.className = '';
      this.removeAttribute('edited');
    }
  }

  addEventListener('message', (event) => {
    if (event.origin === site.origin) connected.forEach((lab) => lab.receive(event));
  });
  customElements.define('std-lab', StdLab);
}
