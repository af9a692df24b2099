export type StreamName = 'stdout' | 'stderr';

/** A WASI program for the host to run on the shell's files. */
export interface ProgramRequest {
  /** A module, or the name of a bundled guest. */
  readonly program: Uint8Array<ArrayBuffer> | string;
  readonly args: string[];
  readonly stdin: Uint8Array;
  /** The absolute working directory. */
  readonly directory: Uint8Array;
  /** Whether to print each call on standard error. */
  readonly traced: boolean;
  /** Takes the streams that go to a file, and may throw. The host prints the others itself. */
  readonly redirects: Record<StreamName, ((bytes: Uint8Array) => void) | undefined>;
  readonly signal: AbortSignal;
}

/** Both are null if the program was stopped. */
export interface ProgramEnding {
  readonly exitCode: number | null;
  readonly trap: string | null;
}

/** What the shell needs from whatever shows it. */
export interface ShellHost {
  readonly columns: number;
  /** The text may be a file's, so the host must let nothing through but text and colour. */
  print(text: string): void;
  clear(): void;
  /** Rejects with an error for the visitor if the program cannot be run. */
  runProgram(request: ProgramRequest): Promise<ProgramEnding>;
}
