/**
 * Shows a lab in place of a code block without changing the page's tree. A framework owns that
 * tree: it crashes if a node has moved, and fails to hydrate if one was added. So the lab lives in
 * a shadow root, which it never looks at.
 */
export interface StandIn {
  readonly lab: HTMLElement;
  /** Holds the lab's own copy of the code. */
  readonly content: HTMLElement;
  /** Call this when the block may have moved. */
  place(): void;
  remove(): void;
}

/** The elements that can have a shadow root, as far as they hold code blocks. */
const possibleHosts = 'article,aside,blockquote,body,div,footer,header,main,nav,section';

const roots = new WeakMap<Element, ShadowRoot>();

export function standIn(block: Element): StandIn {
  const lab = document.createElement('std-lab');
  const content = lab.appendChild(document.createElement('pre'));
  content.hidden = true;
  lab.style.margin = '0';
  const root = nearestRoot(block);
  root.append(lab);
  return { lab, content, ...(root.host === block ? replace(root, lab) : cover(block, root, lab)) };
}

function nearestRoot(element: Element): ShadowRoot {
  const host = element.closest(possibleHosts)!;
  if (!host.shadowRoot) {
    roots.set(host, host.attachShadow({ mode: 'open' }));
    host.shadowRoot!.append(document.createElement('slot'));
  }
  return roots.get(host) ?? nearestRoot(host.parentElement!);
}

/** The block's children become the lab's fallback. */
function replace(root: ShadowRoot, lab: HTMLElement): Pick<StandIn, 'place' | 'remove'> {
  const slot = lab.appendChild(root.querySelector('slot')!);
  const style = restyle(root.host);
  const sizes = new ResizeObserver(() => {
    // The block's own box would show at the lab's round corners.
    const bare = { background: 'none', borderColor: 'transparent', boxShadow: 'none' };
    style(lab.shadowRoot!.querySelector('.live') ? bare : null);
  });
  sizes.observe(lab);
  return {
    place() {},
    remove() {
      sizes.disconnect();
      style(null);
      lab.replaceWith(slot);
    },
  };
}

/** Styles an element by an animation that never ends, which leaves its attributes alone. */
function restyle(element: Element): (style: Keyframe | null) => void {
  const effect = new KeyframeEffect(element, null, { fill: 'forwards' });
  const animation = new Animation(effect);
  animation.persist();
  return (style) => {
    effect.setKeyframes(style && [style, style]);
    if (style) animation.finish();
    else animation.cancel();
  };
}

/** A `<pre>` can have no shadow root. It is made invisible and as tall as the lab, which lies over it. */
function cover(
  block: Element,
  root: ShadowRoot,
  lab: HTMLElement,
): Pick<StandIn, 'place' | 'remove'> {
  const style = restyle(block);
  const print = matchMedia('print');
  const offset = { x: 0, y: 0 };
  Object.assign(lab.style, { position: 'absolute', top: 0, left: 0 });

  function place(event?: unknown): void {
    const isPrinting = print.matches || (event as Event | undefined)?.type === 'beforeprint';
    lab.hidden = isPrinting || !block.checkVisibility();
    lab.style.width = `${block.getBoundingClientRect().width}px`;
    // The lab has no height until it has loaded, and none if it never does.
    const height = `${lab.offsetHeight}px`;
    const covered = { height, maxHeight: height, boxSizing: 'border-box', visibility: 'hidden' };
    style(lab.offsetHeight > 0 ? covered : null);
    if (lab.hidden) return;
    const [wanted, now] = [block.getBoundingClientRect(), lab.getBoundingClientRect()];
    offset.x += wanted.x - now.x;
    offset.y += wanted.y - now.y;
    lab.style.translate = `${offset.x}px ${offset.y}px`;
  }

  // In the next frame, since placing changes the sizes that are being watched.
  const placeSoon = (): void => void requestAnimationFrame(() => signal.aborted || place());
  const sizes = new ResizeObserver(placeSoon);
  for (const element of [lab, block, root.host, document.body]) sizes.observe(element);
  const ending = new AbortController();
  const { signal } = ending;
  for (const type of ['beforeprint', 'afterprint', 'resize', 'scroll', 'toggle']) {
    addEventListener(type, place, { capture: true, signal });
  }
  print.addEventListener('change', place, { signal });

  return {
    place: placeSoon,
    remove() {
      ending.abort();
      sizes.disconnect();
      style(null);
      lab.remove();
    },
  };
}
