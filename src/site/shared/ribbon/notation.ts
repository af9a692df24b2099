export { spacedHex } from '../../../text/index.ts';
