import { createElement as h, useEffect, useState } from 'react';

/** As Docusaurus does, it names the language on a wrapper and on the block. */
function WrappedBlock({ children }) {
  const { className } = children.props;
  return h('div', { className }, h('pre', { className }, children), h('button', null, 'Copy'));
}

/** Shows one page at a time. Pages share a component, so React reuses their nodes as a router would. */
export function App({ pages, wrapsBlocks }) {
  const [index, setIndex] = useState(0);
  const [isHydrated, setIsHydrated] = useState(false);
  useEffect(() => setIsHydrated(true), []);
  const onClick = () => setIndex((index + 1) % pages.length);
  return h(
    'main',
    null,
    h('button', { onClick, disabled: !isHydrated }, 'Next page'),
    pages[index]({ components: wrapsBlocks ? { pre: WrappedBlock } : {} }),
  );
}
