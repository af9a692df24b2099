// What other folders use, beyond what the package offers.
export { measuredOn } from './comparison/measured-on.ts';
export { inputKinds, warningCodes } from './result.ts';
