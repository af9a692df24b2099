import type { Component, Snippet } from 'svelte';
import type { GenericSchema } from 'valibot';
import type { FileSystem } from '../../../fs/index.ts';
import type { LinkParams } from '../links/link-params.ts';

export type LabKind = 'play' | 'text' | 'race' | 'bench';

/** What a lab's component is given. It is made anew whenever another state is opened. */
export interface LabProps<State> {
  initial: State;
  /** In someone else's page: as tall as its content, with no storage, and heavy parts put off. */
  embedded: boolean;
  /** Reports the state, from an `$effect`. It must be plain data, with no Svelte proxy in it. */
  onchange(state: State): void;
  /** Opens another state, such as an example, and keeps the present one as a draft. */
  open(state: State): void;
  /** Share, Embed and Saved, or an embed's own buttons, for the end of the lab's toolbar. */
  actions: Snippet;
}

/** What an embed shows where scripts don't run. */
export interface EmbedContent {
  readonly text: string;
  /** Whether it alone restores the state. */
  readonly exact: boolean;
  /** Its `lang`, and its name after a Markdown fence, if it is not the lab's usual language. */
  readonly language?: string;
}

/** What an embed's author gave it as child elements or URLs. */
export interface Attached {
  readonly files: FileSystem | undefined;
  /** The paths of the files that were given one by one. */
  readonly written: readonly string[];
  readonly wasm: File | undefined;
  readonly params: LinkParams;
}

/**
 * What a lab tells the page about itself, which gets it links, drafts and embedding. Its state is
 * JSON with `Uint8Array`s. States are stored and shared, so `schema` must go on accepting old ones.
 */
export interface Lab<State> {
  readonly kind: LabKind;
  readonly schema: GenericSchema<unknown, State>;
  readonly component: Component<LabProps<State>>;
  /** The example that a first visit opens on. */
  opening(): State | Promise<State>;
  /**
   * The state for a link written by hand or an embed's attributes, or undefined if there is none.
   * An embed's content comes as `code`, `text` or, for the race lab, `entries`. Throws an error
   * for the visitor when a value is wrong.
   */
  fromLink(params: LinkParams): State | undefined | Promise<State | undefined>;
  /** Adds an embed's files and program to what `fromLink` gave, if the lab takes any. */
  attach?(linked: State | undefined, attached: Attached): State | Promise<State>;
  /** The part of a state that counts as the author's code, where that is more than its content. */
  codeOf?(state: State): unknown;
  /** A few words to tell a draft by. */
  summarise(state: State): string;
  embedContent(state: State): EmbedContent;
}

/** A snippet's first line that says something about it. */
export function summariseCode(code: string): string {
  const line = /^(?!import\b)\W*(\w.*)/m.exec(code)?.[1] ?? '';
  return line.slice(0, 80);
}
