import type { Component, Snippet } from 'svelte';
import type { ShownText } from '../../../../sandbox/index.ts';
import type { PlayFiles } from '../files/index.ts';
import type { Stage } from '../snippet-runner.svelte.ts';
import type { PlayState } from '../state.ts';

/** What stands beside the editor: a workbench on the page, and plain output in an embed. */
export type OutputComponent = Component<OutputProps, OutputHandle, 'shown' | ''>;

export interface OutputProps {
  files: PlayFiles;
  shown: ShownText[];
  status: Snippet;
  snippet: Pick<PlayState, 'code' | 'lang'>;
  /** Asks to go back to the files that the page starts with. */
  onreset(): void;
}

export interface OutputHandle {
  /** Makes room for a run, and then performs it. */
  stage(perform: (stage: Stage) => Promise<void>): Promise<void>;
  runsProgram?(): boolean;
  interrupt?(): void;
}
