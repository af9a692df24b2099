/** Wraps each code block that matches `selector` in a `<std-lab>`, now and as the page changes. */
export function upgradeCodeBlocks(selector: string, kind: string): void {
  function upgrade(): void {
    for (const match of document.querySelectorAll(selector)) {
      if (match.closest('std-lab')) continue;
      const block = match.closest('pre') ?? match;
      const lab = document.createElement('std-lab');
      lab.setAttribute('kind', kind);
      block.replaceWith(lab);
      lab.append(block);
    }
  }

  function start(): void {
    upgrade();
    new MutationObserver(upgrade).observe(document.body, { childList: true, subtree: true });
  }

  // After loading, so that a framework finds the page that it expects to take over.
  if (document.readyState === 'complete') start();
  else addEventListener('load', start);
}
