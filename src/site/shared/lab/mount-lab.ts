import { flushSync, mount } from 'svelte';
import { errorMessage } from '../components/error-message.ts';
import { Autosave } from './autosave.ts';
import { followHostTheme, reportHeight } from './host-page.ts';
import type { Lab } from './lab.ts';
import LabEmbed from './LabEmbed.svelte';
import LabPage from './LabPage.svelte';
import { openWork } from './open-work.ts';
import { LabSession } from './session.svelte.ts';

/** Starts a lab in the page's `<main>`, as a page of the site or as an embed. */
export async function mountLab<State>(typedLab: Lab<State>): Promise<void> {
  // `mount` cannot take a generic component, and the page only hands a lab its own states back.
  const lab = typedLab as unknown as Lab<unknown>;
  const target = document.querySelector('main')!;
  const isEmbed = document.body.dataset.layout === 'embed';
  if (isEmbed) followHostTheme();

  const autosave = isEmbed ? undefined : new Autosave(lab);
  const session = new LabSession(lab, autosave);
  const placeholder = target.querySelector('.lab-placeholder')!;
  try {
    if (isEmbed && location.hash.includes('&attached=')) {
      const { stateWithAttachments } = await import('./attachments.ts');
      session.open(await stateWithAttachments(lab, location.hash));
    } else {
      await session.load();
    }
  } catch (error) {
    // With no height reported, a `<std-lab>` goes on showing its own content.
    placeholder.textContent = `This lab cannot be opened. ${errorMessage(error)}`;
    console.error(placeholder.textContent);
    return;
  }
  placeholder.remove();

  openWork.keepForUndo = (text) => session.keepForUndo(text);
  if (autosave) {
    openWork.save = () => autosave.flush();
    mount(LabPage, { target, props: { session } });
  } else {
    mount(LabEmbed, { target, props: { session, original: session.current } });
    flushSync();
    reportHeight();
  }
}
