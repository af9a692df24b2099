import { openWork } from '../lab/open-work.ts';

/** Asks before moving to a new version. `update` is called only once the page's work is stored. */
export function offerUpdate(
  text: string,
  update = (): void => location.reload(),
  label = 'Update',
): void {
  const banner = document.querySelector<HTMLElement>('#update-banner')!;
  const message = banner.querySelector('p')!;
  const [accept, decline] = banner.querySelectorAll('button');

  message.textContent = text;
  accept.textContent = label;
  banner.hidden = false;
  decline.onclick = () => (banner.hidden = true);
  accept.onclick = async () => {
    if (await openWork.save()) update();
    else
      message.textContent =
        'Your work is not saved. Export it under Saved, then close this tab to update.';
  };
}
