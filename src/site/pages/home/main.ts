import { mount } from 'svelte';
import { hydrateFigures } from '../figures/hydrate.ts';
import { startSearchBox } from '../search/box.ts';
import LiveInspector from './LiveInspector.svelte';

mount(LiveInspector, { target: document.querySelector('#live-inspector')! });
hydrateFigures();
startSearchBox();
