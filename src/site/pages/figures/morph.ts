/** Gives an element new content, but keeps the nodes that it can, so that CSS can animate them. */
export function morph(element: Element, html: string): void {
  const template = document.createElement('template');
  template.innerHTML = html;
  morphChildren(element, template.content);
}

function morphChildren(parent: Node, model: Node): void {
  const [present, wanted] = [[...parent.childNodes], [...model.childNodes]];
  for (const extra of present.slice(wanted.length)) extra.remove();
  wanted.forEach((node, index) => {
    const old = present[index];
    if (!old) parent.appendChild(node);
    else if (old.nodeName !== node.nodeName) old.replaceWith(node);
    else if (old instanceof Element) morphElement(old, node as Element);
    else old.nodeValue = node.nodeValue;
  });
}

function morphElement(element: Element, model: Element): void {
  for (const name of element.getAttributeNames()) {
    if (!model.hasAttribute(name)) element.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) element.setAttribute(name, value);
  morphChildren(element, model);
}
