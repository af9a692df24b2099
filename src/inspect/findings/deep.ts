import type { TextView } from '../../text/index.ts';
import { addLegacyEncoders } from '../encodings/writable.ts';
import { leftoverChecks } from './leftovers.ts';
import { garbleSurvey } from './mojibake.ts';
import type { DeepChecks } from './scan.ts';
import { shellChecks } from './shell.ts';
import { utf16Checks } from './utf16.ts';

export function deepChecks(text: TextView): DeepChecks {
  addLegacyEncoders();
  return {
    garble: garbleSurvey(text),
    checks: [...leftoverChecks(text), ...shellChecks(text), ...utf16Checks],
  };
}
