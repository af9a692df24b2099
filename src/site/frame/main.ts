import { toggleTheme } from './theme.ts';

document.querySelector('#theme-toggle')?.addEventListener('click', toggleTheme);
