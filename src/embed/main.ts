import { defineElement } from './element.ts';
import { upgradeCodeBlocks } from './upgrade.ts';

const script = document.currentScript as HTMLScriptElement;
const { upgrade, kind = 'play' } = script.dataset;

defineElement(new URL('.', script.src));
if (upgrade) upgradeCodeBlocks(upgrade, kind);
