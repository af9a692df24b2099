export async function shareLink(page) {
  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('dialog').getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

export async function openSaved(page) {
  await page.getByRole('button', { name: 'Saved', exact: true }).click();
  return page.getByRole('dialog', { name: 'Saved on this device' });
}

/** The code of each of a lab's drafts, read straight from IndexedDB. */
export function storedDrafts(page, lab = 'play/') {
  return page.evaluate(async (lab) => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    if ((await indexedDB.databases()).length === 0) return [];
    const database = await result(indexedDB.open('stdlab'));
    const items = await result(database.transaction('items').objectStore('items').getAll());
    database.close();
    return items
      .filter(({ shelf }) => shelf === `${lab}drafts`)
      .map(({ data }) => data.code)
      .sort();
  }, lab);
}
