let asking: Promise<boolean> | undefined;

/** Whether the browser has promised not to clear this site's storage by itself. */
export async function isPersistent(): Promise<boolean> {
  // Only a secure origin has `navigator.storage`.
  return (await navigator.storage?.persisted().catch(() => false)) ?? false;
}

/** Asks for that promise, once a visit. Firefox asks the visitor in turn, who may never answer. */
export async function askToPersist(): Promise<boolean> {
  return (await (asking ??= navigator.storage?.persist().catch(() => false))) ?? false;
}
