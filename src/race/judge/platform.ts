import { hasSameFiles, hasSameWords } from './any-order.ts';
import type { Judgement, Result } from './judge.ts';
import type { Timings } from './timings.ts';

/**
 * Judges an undisturbed run beside the same on another platform. No order of entries is promised, so
 * output and files may have their words in any order.
 */
export function judgeOnPlatform(result: Result, reference: Result, timings?: Timings): Judgement {
  if (timings) return judgeOnPlatform(timings.hide(result), timings.hide(reference));
  const verdict = ((): Judgement['verdict'] => {
    if (result.cutOff) return reference.cutOff ? 'harmless' : 'hang';
    if (result.exitCode !== 0) return reference.exitCode === 0 ? 'spurious' : 'reported';
    const isSame = reference.exitCode === 0 && hasSameWords(result.stdout, reference.stdout);
    // Modes are left out, since Wasmer's file system keeps none.
    return isSame && hasSameFiles(result.tree, reference.tree) ? 'harmless' : 'silent';
  })();
  return { verdict, damaged: [] };
}
