// Wrong on purpose, in two ways that sys-calls.test.ts expects the compiler to find.
import type { SysCalls } from '../sys/sys-calls.ts';

export function read(sys: SysCalls): number {
  const result = sys.getdents64(3, new Uint8Array(64));
  if (result.ok) return result.value;
  const { errno } = result;
  switch (errno) {
    case 'EXDEV':
    case 'EBADF':
    case 'EFAULT':
    case 'EINTR':
    case 'EINVAL':
    case 'EIO':
    case 'ENOTDIR':
    case 'UNEXPECTED':
      return -1;
    default: {
      const forgotten: never = errno;
      return forgotten;
    }
  }
}
