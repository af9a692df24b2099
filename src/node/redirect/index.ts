import { installRoutes } from './redirected.ts';

export { redirected, type Redirected } from './redirected.ts';
export { redirectedScript, type ScriptOptions } from './script/redirected-script.ts';

// On import, because a library keeps the functions that it finds when it loads.
installRoutes();
