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
  // It runs even so, and a framework that hydrates the whole document finds nothing new.
  document.head.appendChild(upgrader).remove();
}
