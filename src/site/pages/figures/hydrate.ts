import { siteUrl } from '../../shared/frame/site-url.ts';
import { framesPath, type Frame } from './figure.ts';
import { morph } from './morph.ts';

/** Makes the controls of the page's figures work. Each figure fetches its frames as it comes near. */
export function hydrateFigures(): void {
  document.querySelectorAll<HTMLElement>('[data-figure]').forEach(hydrate);
}

function hydrate(figure: HTMLElement): void {
  const picture = figure.querySelector<HTMLElement>('.figure-picture')!;
  const summary = figure.querySelector('.figure-summary')!;
  const slider = figure.querySelector<HTMLInputElement>('[type="range"]');
  let loading: Promise<Frame[] | undefined> | undefined;
  let shown: Frame | undefined;

  function load(): Promise<Frame[] | undefined> {
    // A failure is forgotten, so that the next move tries again.
    return (loading ??= fetch(siteUrl(framesPath(figure.dataset.figure!)))
      .then((response) => response.json())
      .catch(() => (loading = undefined)));
  }

  async function update(): Promise<void> {
    const frames = await load();
    const { value } = slider ?? figure.querySelector<HTMLInputElement>(':checked')!;
    const frame = frames?.[Number(value)];
    if (!frame) summary.textContent = 'The rest of this figure could not be loaded.';
    if (!frame || frame === shown) return;
    shown = frame;
    morph(picture, frame.picture);
    summary.innerHTML = frame.summary;
    if (!slider) return;
    slider.setAttribute('aria-valuetext', frame.label);
    figure.querySelector('.figure-value')!.textContent = frame.label;
  }

  const nearness = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && load(),
    { rootMargin: '400px' },
  );
  nearness.observe(figure);
  figure.addEventListener('input', update);
  if (slider && picture.querySelector('[data-stop]')) {
    followPointer(picture, (stop) => {
      slider.value = stop;
      void update();
    });
  }
}

/**
 * Picks the `data-stop` nearest to a click or a drag. A finger drags only from the `data-handle`,
 * so that the page can still be scrolled from anywhere else in the picture.
 */
function followPointer(picture: HTMLElement, pick: (stop: string) => void): void {
  let isDragging = false;

  function pickNearest({ clientX, clientY }: PointerEvent): void {
    const stops = [...picture.querySelectorAll<HTMLElement>('[data-stop]')];
    const distances = stops.map((stop) => {
      const { x, y, width, height } = stop.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    pick(stops[distances.indexOf(Math.min(...distances))].dataset.stop!);
  }

  picture.addEventListener('pointerdown', (event) => {
    const isOnHandle = (event.target as Element).closest('[data-handle]') !== null;
    isDragging = event.button === 0 && (event.pointerType === 'mouse' || isOnHandle);
    if (isDragging) picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener('pointermove', (event) => isDragging && pickNearest(event));
  picture.addEventListener('pointerup', (event) => event.button === 0 && pickNearest(event));
  picture.addEventListener('lostpointercapture', (event) => {
    if (event.target === picture) isDragging = false;
  });
}
