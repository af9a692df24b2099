export { NodeProcess } from '../node/node-process.ts';
