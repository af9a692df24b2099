import type { Run } from '../runs/runner.svelte.ts';
import { describeStep, type StepWords } from '../stepper/step-words.ts';

export interface CallLine {
  step: number;
  line: string;
  look: StepWords['look'] | 'aside';
}

/** Every step in order, each followed by the calls after it that do not touch the file system. */
export function callLines(run: Run): CallLine[] {
  const { frames, asides } = run.recording;
  const steps = frames.map((_, step): CallLine => ({ step, ...describeStep(run, step) }));
  const others = asides.map(({ frame, line }): CallLine => ({ step: frame, line, look: 'aside' }));
  return [...steps, ...others].sort((a, b) => a.step - b.step);
}
