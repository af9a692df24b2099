import type { CallRecord } from '../../fs/index.ts';
import { errnoName, SUCCESS } from '../abi/errno.ts';
import type { GuestMemory } from '../abi/guest-memory.ts';
import type { WasiCallName, WasmValue } from '../abi/signatures.ts';
import type { Backend } from '../backends/backend.ts';
import { describeArguments, describeResults } from './describe.ts';
import { bytesHeldBy, TraceLog } from '../../process/index.ts';
import type { WasiCall } from './wasi-call.ts';

/** A call that is about to be made. */
export interface Pending {
  readonly name: WasiCallName;
  readonly values: readonly WasmValue[];
  readonly point: number | null;
  readonly injected: boolean;
}

/** Turns calls into records, for the trace and for a listener. */
export class Recorder {
  readonly log: TraceLog<WasiCall>;

  constructor(
    private readonly memory: GuestMemory,
    private readonly backend: Backend,
    keepsTrace: boolean,
    private readonly listener?: (call: WasiCall) => void,
  ) {
    this.log = new TraceLog(keepsTrace);
  }

  get isWanted(): boolean {
    return !this.log.isFull || this.listener !== undefined;
  }

  /** Makes the call and records it, also if the run ends inside it. */
  record({ name, values, point, injected }: Pending, perform: () => number): number {
    const args = describeArguments(name, values, this.memory);
    const raw: CallRecord[] = [];
    // A stream makes no raw calls, and those of its listeners are not the guest's.
    const stop = point === null ? undefined : this.backend.traceRaw((record) => raw.push(record));
    let errno: number | undefined;
    try {
      return (errno = perform());
    } finally {
      stop?.();
      const results = errno === SUCCESS ? describeResults(name, values, this.memory) : {};
      const isListing = name === 'fd_readdir' && errno === SUCCESS;
      this.keep({
        name,
        point,
        args,
        errno: errnoName(errno ?? SUCCESS),
        results,
        raw,
        ...(isListing && {
          bytes: this.memory.bytes(Number(values[1]), Number(results.used)).slice(),
        }),
        ...(injected && { injected }),
        ...(errno === undefined && { unfinished: true }),
      });
    }
  }

  private keep(call: WasiCall): void {
    const held = call.raw.reduce((sum, record) => sum + bytesHeldBy(record), 0);
    this.log.add(call, held + (call.bytes?.length ?? 0));
    this.listener?.(call);
  }
}
