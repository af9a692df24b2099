import { defineElement } from './element.ts';

const script = document.currentScript as HTMLScriptElement;
const site = new URL('.', script.src);
defineElement(site);

// Few pages upgrade their code blocks, so that is a script of its own.
if (script.dataset.upgrade) {
  const upgrader = document.createElement('script');
  Object.assign(upgrader.dataset, script.dataset);
  upgrader.nonce = script.nonce;
  upgrader.src = `${site}embed-upgrade.js`;
  // A removed script still runs, and a framework that hydrates the document finds no extra node.
  document.head.appendChild(upgrader).remove();
}
