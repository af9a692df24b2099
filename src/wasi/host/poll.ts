import { emptyStat, SEEK_CUR } from '../../fs/index.ts';
import { CLOCKS, Right } from '../abi/constants.ts';
import { check, errnoNumber, fail, orOnFailure, SUCCESS } from '../abi/errno.ts';
import type { Calls } from '../abi/signatures.ts';
import type { Host } from './host.ts';

const SUBSCRIPTION_SIZE = 48;
const MAX_SUBSCRIPTIONS = 65_536;
const EVENT_SIZE = 32;
const EventType = { CLOCK: 0, FD_READ: 1, FD_WRITE: 2 } as const;
const ABSOLUTE_TIME = 1;

interface Event {
  readonly userdata: bigint;
  readonly type: number;
  /** Nanoseconds until it happens. Files and streams never block, so theirs is 0. */
  wait: bigint;
  errno: number;
  bytes: number;
}

export function pollCalls({ raw, memory, descriptors, clock }: Host): Calls {
  /** wasi-libc answers `FIONREAD` with this. */
  function unreadBytes(fd: number): number {
    const descriptor = descriptors.get(fd, Right.POLL_FD_READWRITE);
    if ('unread' in descriptor) return descriptor.unread();
    if (descriptor.type !== 'file') return 0;
    const stat = emptyStat();
    check(raw.fstat(descriptor.rawFd, stat));
    return Math.max(0, stat.size - check(raw.lseek(descriptor.rawFd, 0, SEEK_CUR)));
  }

  function foresee(subscription: DataView, now: bigint): Event {
    const type = subscription.getUint8(8);
    const id = subscription.getUint32(16, true);
    const userdata = subscription.getBigUint64(0, true);
    const event: Event = { userdata, type, wait: 0n, errno: SUCCESS, bytes: 0 };

    if (type > EventType.FD_WRITE) fail('EINVAL');
    if (type !== EventType.CLOCK) {
      const ask = (): void => {
        if (type === EventType.FD_READ) event.bytes = unreadBytes(id);
        else descriptors.get(id, Right.POLL_FD_READWRITE);
      };
      orOnFailure(ask, (errno) => void (event.errno = errno));
    } else if (id >= CLOCKS.length) {
      event.errno = errnoNumber('EINVAL');
    } else {
      const from = subscription.getUint16(40, true) & ABSOLUTE_TIME ? now : 0n;
      const timeout = subscription.getBigUint64(24, true);
      if (timeout > from) event.wait = timeout - from;
    }
    return event;
  }

  function report(event: Event, pointer: number): void {
    memory.bytes(pointer, EVENT_SIZE).fill(0);
    const record = memory.struct(pointer, EVENT_SIZE);
    record.setBigUint64(0, event.userdata, true);
    record.setUint16(8, event.errno, true);
    record.setUint8(10, event.type);
    record.setBigUint64(16, BigInt(event.bytes), true);
  }

  return {
    poll_oneoff(subscriptions: number, events: number, count: number, ready: number) {
      if (count === 0 || count > MAX_SUBSCRIPTIONS) fail('EINVAL');
      memory.require(subscriptions, count * SUBSCRIPTION_SIZE);
      memory.require(events, count * EVENT_SIZE);
      const now = clock.now();
      const coming = Array.from({ length: count }, (_, index) =>
        foresee(memory.struct(subscriptions + index * SUBSCRIPTION_SIZE, SUBSCRIPTION_SIZE), now),
      );
      const soonest = coming.reduce((least, { wait }) => (wait < least ? wait : least), 2n ** 64n);
      clock.sleep(soonest);
      const due = coming.filter(({ wait }) => wait === soonest);
      due.forEach((event, index) => report(event, events + index * EVENT_SIZE));
      memory.setU32(ready, due.length);
    },
  };
}
