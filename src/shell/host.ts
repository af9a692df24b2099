import type { MatchRequest, MatchResult } from './commands/search/regex.ts';
import type { Topic } from './running/command.ts';

type StreamName = 'stdout' | 'stderr';

/** What the host needs to run any process on the shell's files. */
export interface ProcessRequest {
  /** Its name as it was typed, and then its arguments. */
  readonly args: string[];
  readonly stdin: Uint8Array;
  /** The absolute working directory. */
  readonly directory: Uint8Array;
  /** Whether to print each call on standard error. */
  readonly traced: boolean;
  /** Takes the streams that go to a file or a pipe, and may throw. The host prints the others itself. */
  readonly redirects: Record<StreamName, ((bytes: Uint8Array) => void) | undefined>;
  readonly signal: AbortSignal;
}

/** Both are null if the program was stopped. */
export interface ProgramEnding {
  readonly exitCode: number | null;
  readonly trap: string | null;
}

/** A command that the host adds, such as a compiler. */
interface HostCommand extends Topic {
  /** Other names that it answers to, and that no list shows. */
  readonly aliases?: readonly string[];
  /** As `ShellHost.runProgram`. */
  start(request: ProcessRequest): Promise<ProgramEnding>;
}

/** What the shell needs from whatever shows it. */
export interface ShellHost {
  readonly columns: number;
  readonly commands?: readonly HostCommand[];
  /** The text may be a file's, so the host must let nothing through but text and colour. */
  print(text: string): void;
  clear(): void;
  /** Calls `matchLines` for `grep`, where `signal` can stop it. Rejects if it does. */
  matchLines(request: MatchRequest, signal: AbortSignal): Promise<MatchResult>;
  /** Takes a WASI module, or a bundled one's name. Rejects, for the visitor, if it cannot be run. */
  runProgram(
    request: ProcessRequest & { program: Uint8Array<ArrayBuffer> | string },
  ): Promise<ProgramEnding>;
  /** Runs `node FILE`, by the file's real path. An uncaught error is printed, and gives exit code 1. */
  runScript(request: ProcessRequest & { path: string }): Promise<ProgramEnding>;
}
