import { errnoName } from '../abi/errno.ts';
import type { CallName } from '../raw/raw-calls.ts';
import { captureArguments, captureOutput } from './capture.ts';
import type { Interceptor } from './interception.ts';
import type { LayerRecord, PendingCall } from './records.ts';

interface Observer {
  /** The process that it watches, or `undefined` for all. */
  readonly pid: number | undefined;
  readonly listen?: (record: LayerRecord) => void;
  /** Whether it listens to the typed and portable layers too. */
  readonly allLayers?: boolean;
  readonly intercept?: Interceptor;
}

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

  observeCall(pid: number, call: CallName, args: unknown[], perform: () => number): number {
    if (!this.observers.some((observer) => watches(observer, pid))) return perform();
    const pending: PendingCall = { pid, call, args: captureArguments(call, args) };
    const injected = this.isIntercepting ? 0 : this.intercept(pending);
    const result = injected ? -injected : perform();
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

  /** Every interceptor sees the call, so that each counts right. The first errno wins. */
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
