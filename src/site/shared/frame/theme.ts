type Theme = 'light' | 'dark';

/** The script at the top of every page reads this key too, before the first paint. */
export const themeStorageKey = 'stdlab-theme';

const listeners = new Set<() => void>();
const systemIsDark = (): MediaQueryList => matchMedia('(prefers-color-scheme: dark)');

export function isTheme(value: unknown): value is Theme {
  return value === 'light' || value === 'dark';
}

export function currentTheme(): Theme {
  const chosen = document.documentElement.dataset.theme;
  if (isTheme(chosen)) return chosen;
  return systemIsDark().matches ? 'dark' : 'light';
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  for (const listener of listeners) listener();
}

export function toggleTheme(): void {
  applyTheme(currentTheme() === 'dark' ? 'light' : 'dark');
  try {
    localStorage.setItem(themeStorageKey, currentTheme());
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
}

/** Calls `listener` after each change of theme, until the returned function is called. */
export function onThemeChange(listener: () => void): () => void {
  const system = systemIsDark();
  listeners.add(listener);
  system.addEventListener('change', listener);
  return () => {
    listeners.delete(listener);
    system.removeEventListener('change', listener);
  };
}

/** A colour token such as `--accent` as `#rrggbb`, for libraries that cannot read CSS. */
export function tokenColour(token: `--${string}`): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(${token})`;
  const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
  probe.remove();
  const hex = channels.slice(0, 3).map((value) => Number(value).toString(16).padStart(2, '0'));
  return `#${hex.join('')}`;
}

/** The code font's family, once it has loaded: editors and terminals measure it only once. */
export async function loadedCodeFont(): Promise<string> {
  const family = getComputedStyle(document.documentElement).getPropertyValue('--font-code');
  await document.fonts.load(`13px ${family}`).catch(() => undefined);
  return family;
}
