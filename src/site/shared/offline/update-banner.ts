import { saveBeforeReload } from './before-reload.ts';

/** Asks before moving to a new version. `update` is called only once the page's work is stored. */
export function offerUpdate(text: string, update: () => void): void {
  const banner = document.querySelector<HTMLElement>('#update-banner')!;
  const message = banner.querySelector('p')!;
  const [accept, decline] = banner.querySelectorAll('button');

  message.textContent = text;
  banner.hidden = false;
  decline.onclick = () => (banner.hidden = true);
  accept.onclick = async () => {
    if (await saveBeforeReload()) update();
    else
      message.textContent =
        'Your work is not saved. Copy a Share link, then close this tab to update.';
  };
}
