import type { Path } from '../paths/path.ts';
import type { CallName } from '../raw/raw-calls.ts';
import type { Failure, Success } from '../sys/result.ts';
import type { SysCalls } from '../sys/sys-calls.ts';
import type { Observers } from '../trace/observers.ts';
import { interpret } from './fs-error.ts';

/** An interception can interrupt every attempt, and that must not hang the program. */
export const MAX_INTERRUPTIONS = 10_000;

export type Method = keyof SysCalls;
export type ValueOf<Call extends Method> = Extract<
  ReturnType<SysCalls[Call]>,
  { ok: true }
>['value'];

/** The portable layer's way down to the typed one. */
export class Caller {
  constructor(
    private readonly sys: SysCalls,
    readonly pid: number,
    readonly observers: Observers,
  ) {}

  /** Makes a call, again if it is interrupted. */
  attempt<Call extends Method>(
    call: Call,
    ...args: Parameters<SysCalls[Call]>
  ): Success<ValueOf<Call>> | Failure {
    const method = this.sys[call] as (...args: unknown[]) => Success<ValueOf<Call>> | Failure;
    for (let interruptions = 1; ; interruptions++) {
      const result = method(...args);
      if (result.ok || result.errno !== 'EINTR' || interruptions === MAX_INTERRUPTIONS)
        return result;
    }
  }

  /** Like {@link attempt}, but throws an `FsError` about `path` if the call fails. */
  must<Call extends Method & CallName>(
    path: Path,
    call: Call,
    ...args: Parameters<SysCalls[Call]>
  ): ValueOf<Call> {
    const result = this.attempt(call, ...args);
    if (result.ok) return result.value;
    throw interpret(call, result, path);
  }
}

/** A descriptor as the portable layer holds it. */
export class Handle {
  constructor(
    readonly caller: Caller,
    /** -1 once closed, so that it cannot come to mean another file. */
    public fd: number,
    /** What it was opened as, for messages. */
    readonly path: Path,
  ) {}

  open(path: Path, flags: number, mode?: number): Handle {
    const { caller } = this;
    return new Handle(caller, caller.must(path, 'openat', this.fd, path, flags, mode), path);
  }

  /** Returns the failure, if there is one. Only for a file that was written does it matter. */
  close(): Failure | undefined {
    const { fd } = this;
    if (fd === -1) return undefined;
    this.fd = -1;
    const result = this.caller.attempt('close', fd);
    // The descriptor is gone already if its process has ended.
    return result.ok || result.errno === 'EBADF' ? undefined : result;
  }

  closeAfter<Value>(use: (handle: Handle) => Value): Value {
    try {
      return use(this);
    } finally {
      this.close();
    }
  }

  closeOrThrow(): void {
    const failure = this.close();
    if (failure) throw interpret('close', failure, this.path);
  }
}
