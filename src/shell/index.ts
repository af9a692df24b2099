export { CellFiller } from './editing/cells.ts';
export { History } from './editing/history.ts';
export type { ProcessRequest, ProgramEnding, ProgramRequest, ScriptRequest } from './host.ts';
export { compareBytes, splitPath, toBytes, toText } from './names/paths.ts';
export { quoteName } from './names/quote.ts';
export { paint } from './running/output.ts';
export { ShellConsole, type ConsoleHost, type Job } from './shell-console.ts';
export { splitWords } from './syntax/parse.ts';
export { decodeSource } from './source-text.ts';
