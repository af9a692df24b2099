import { errnoName } from '../abi/errno.ts';
import type { Task } from '../kernel/task.ts';
import { isBytes } from '../paths/byte-string.ts';
import type { CallName } from '../raw/raw-calls.ts';
import { takeFootprint, type Footprint } from './footprint.ts';
import { SHORT, type Interceptor } from './interception.ts';
import type { LayerRecord, PendingCall } from './records.ts';
import { captureArguments, captureOutput } from './signatures.ts';

interface Observer {
  /** The process that it watches, or `undefined` for all. */
  readonly pid: number | undefined;
  readonly listen?: (record: LayerRecord) => void;
  /** Whether it listens to the typed and portable layers too. */
  readonly allLayers?: boolean;
  readonly intercept?: Interceptor;
  readonly track?: (footprint: Footprint) => void;
}

const transfers: readonly CallName[] = ['read', 'pread', 'write', 'pwrite'];

/** The tracers and interceptors of one tree. */
export class Observers {
  /** Whether raw calls have to come through {@link observeCall}. */
  isActive = false;
  /** Whether the typed and portable layers have to {@link report}. */
  wantsLayers = false;
  /** How many portable calls are in progress. */
  portableDepth = 0;
  /** Replaced and never changed, so that an observer can stop while it is being called. */
  private observers: readonly Observer[] = [];
  private isListening = false;
  private isIntercepting = false;

  /** Returns the function that removes it. */
  add(observer: Observer): () => void {
    this.update([...this.observers, observer]);
    return () => this.update(this.observers.filter((other) => other !== observer));
  }

  removeProcess(pid: number): void {
    this.update(this.observers.filter((observer) => observer.pid !== pid));
  }

  /** `perform` makes the call with `args`, which an interception may have changed by then. */
  observeCall(
    task: Task,
    pid: number,
    call: CallName,
    args: unknown[],
    perform: () => number,
  ): number {
    const isWanted = ({ listen, intercept }: Observer): unknown =>
      listen ?? (intercept && !this.isIntercepting);
    if (!this.observers.some((observer) => watches(observer, pid) && isWanted(observer))) {
      return this.performTracked(task, pid, call, args, perform);
    }
    const pending = { pid, call, args: captureArguments(call, args) };
    const asked = this.isIntercepting ? 0 : this.intercept(pending);
    if (asked === SHORT && transfers.includes(call) && isBytes(args[1])) {
      args[1] = args[1].subarray(0, 1);
      // So that replaying the record does the same.
      pending.args = captureArguments(call, args);
    }
    const injected = Math.max(asked, 0);
    const result = injected ? -injected : this.performTracked(task, pid, call, args, perform);
    if (!this.observers.some((observer) => observer.listen)) return result;
    const errno = result < 0 ? errnoName(result) : undefined;
    this.report({
      layer: 'raw',
      ...pending,
      result,
      ...(result >= 0 && captureOutput(call, args, result)),
      ...(errno && { errno }),
      ...(injected > 0 && { injected: true }),
    });
    return result;
  }

  /** A listener's own calls go unobserved, so that it can look at the tree. */
  report(record: LayerRecord): void {
    if (this.isIntercepting) record = { ...record, fromAction: true };
    this.isListening = true;
    this.update(this.observers);
    try {
      for (const observer of this.observers) {
        const wanted = record.layer === 'raw' || observer.allLayers;
        if (wanted && watches(observer, record.pid)) observer.listen?.(record);
      }
    } finally {
      this.isListening = false;
      this.update(this.observers);
    }
  }

  private performTracked(
    task: Task,
    pid: number,
    call: CallName,
    args: unknown[],
    perform: () => number,
  ): number {
    const isTracking = (observer: Observer): unknown => observer.track && watches(observer, pid);
    if (!this.observers.some(isTracking)) return perform();
    const footprint = takeFootprint(task, call, args, perform);
    for (const observer of this.observers.filter(isTracking)) observer.track!(footprint);
    return footprint.result;
  }

  /** Every interceptor sees the call, so that each counts right. The first to ask wins. */
  private intercept(pending: PendingCall): number {
    const { portableDepth } = this;
    this.isIntercepting = true;
    this.portableDepth = 0;
    try {
      let errno = 0;
      for (const observer of this.observers) {
        const asked = watches(observer, pending.pid) ? (observer.intercept?.(pending) ?? 0) : 0;
        errno ||= asked;
      }
      return errno;
    } finally {
      this.isIntercepting = false;
      this.portableDepth = portableDepth;
    }
  }

  private update(observers: readonly Observer[]): void {
    this.observers = observers;
    this.isActive = observers.length > 0 && !this.isListening;
    this.wantsLayers = this.isActive && observers.some((observer) => observer.allLayers);
  }
}

function watches(observer: Observer, pid: number): boolean {
  return observer.pid === undefined || observer.pid === pid;
}
