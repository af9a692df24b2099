let saveWork: () => Promise<boolean> = async () => true;

/** Names what stores the page's work before a reload, and resolves to whether it could. */
export function onBeforeReload(save: () => Promise<boolean>): void {
  saveWork = save;
}

export function saveBeforeReload(): Promise<boolean> {
  return saveWork();
}
