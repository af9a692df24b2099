import { mount } from 'svelte';
import LiveInspector from './LiveInspector.svelte';

mount(LiveInspector, { target: document.querySelector('#live-inspector')! });
