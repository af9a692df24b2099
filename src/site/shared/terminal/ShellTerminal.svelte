<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { Job, ShellConsole } from '../../../shell/index.ts';
  import LanguageBar from '../languages/LanguageBar.svelte';
  import type { Workspace } from '../workspace/workspace.svelte.ts';
  import KeyRow from './KeyRow.svelte';
  import { openConsole } from './open-console.ts';
  import type { Screen } from './screen.ts';
  import Terminal from './Terminal.svelte';

  interface Props {
    workspace: Workspace;
    /** Shown above the first prompt. */
    hint?: string;
    /** Told when a program or a script starts and ends. */
    onprogram?(isRunning: boolean): void;
    /** Told of the `clear` command. */
    onclear?(): void;
  }

  const usualHint = 'A shell on these files. Type help.';
  const { workspace, hint = usualHint, onprogram, onclear }: Props = $props();
  const isTouch = new MediaQuery('pointer: coarse');
  let terminal: Terminal;
  let screen: Screen | undefined;
  /** The language whose download a command waits for. */
  let awaited = $state<string>();
  let bar = $state<HTMLElement>();
  let shell: ShellConsole | undefined;

  /** Runs a command as if it had been typed, unless something is running. */
  export async function enter(line: string): Promise<void> {
    await terminal.opened;
    screen?.reveal();
    shell?.enter(line);
  }

  /** Stops whatever is running, and gives `job` a fresh page of the terminal. */
  export async function takeOver(
    job: (screen: Screen, ...rest: Parameters<Job>) => ReturnType<Job>,
  ): Promise<void> {
    await terminal.opened;
    await shell?.takeOver((signal) => {
      screen!.reveal();
      screen!.turnPage();
      return job(screen!, signal);
    });
  }

  export function interrupt(): void {
    shell?.interrupt();
  }

  function ondownload(lang: string | undefined): void {
    // The bar is about to go, which would drop the focus.
    if (bar?.contains(document.activeElement)) screen?.xterm.focus();
    awaited = lang;
  }

  $effect(() => {
    const { fs } = workspace;
    const mounted = new AbortController();
    const options = { hint, onprogram, onclear, ondownload, signal: mounted.signal };
    void terminal.opened.then((opened) => {
      if (!mounted.signal.aborted) shell = openConsole((screen = opened), fs, options);
    });
    return () => mounted.abort();
  });
</script>

<div bind:this={bar}><LanguageBar lang={awaited} /></div>
<div class="shell fill" data-testid="terminal">
  <Terminal takesInput bind:this={terminal} />
</div>
{#if isTouch.current}<KeyRow onkey={(sequence) => screen?.xterm.input(sequence)} />{/if}

<style>
  @media (max-width: 760px) {
    .shell {
      height: 22rem;
    }
  }
</style>
