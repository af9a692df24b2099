// fflate compresses and checksums. The container is ours, because fflate takes every name for text
// and does not report modes. All numbers are little-endian.
import { ZipPassThrough } from 'fflate';

export const Signature = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64Locator: 0x07064b50,
} as const;

export const HeaderBytes = { local: 30, central: 46, end: 22, end64Locator: 20 } as const;
export const Method = { stored: 0, deflated: 8 } as const;
export const Flag = { encrypted: 1, utf8Name: 0x800 } as const;

/** In "version made by": the upper half of an entry's attributes is a Unix mode. */
export const UNIX_HOST = 3;

export function crc32(data: Uint8Array): number {
  const stream = new ZipPassThrough('');
  stream.ondata = () => {};
  stream.push(data, true);
  return stream.crc >>> 0;
}

/** MS-DOS time: local, from 1980 to 2107, in steps of two seconds. */
export function toDosTime(date: Date): number {
  const year = Math.min(Math.max(date.getFullYear() - 1980, 0), 127);
  const day = (year << 9) | ((date.getMonth() + 1) << 5) | date.getDate();
  const time = (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1);
  return day * 0x10000 + time;
}

export function fromDosTime(dos: number): Date {
  const bits = (from: number, count: number): number => (dos >>> from) & ((1 << count) - 1);
  const day = [1980 + bits(25, 7), bits(21, 4) - 1, bits(16, 5)] as const;
  return new Date(...day, bits(11, 5), bits(5, 6), 2 * bits(0, 5));
}
