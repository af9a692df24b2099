// WASI has no root and no working directory: a path is resolved from a preopened directory.
import { result, toBytes, toText } from './bytes';
import { fd_prestat_dir_name, fd_prestat_get } from './wasi_snapshot_preview1';

const FIRST_FD = 3;

/** A directory descriptor and a path from it. */
export class Location {
  constructor(
    public fd: i32,
    public path: Uint8Array,
  ) {}
}

function readNames(): string[] {
  const names: string[] = [];
  for (let fd = FIRST_FD; fd_prestat_get(fd, result) === 0; fd++) {
    const name = new Uint8Array(load<i32>(result + 4));
    fd_prestat_dir_name(fd, name.dataStart, name.length);
    names.push(toText(name.dataStart, name.length));
  }
  return names;
}

/** Drops `/` and `./` from the ends, so that `/` and `.` both become empty. */
function relative(path: string): string {
  if (path.startsWith('/') || path.startsWith('./')) return relative(path.slice(1));
  if (path.endsWith('/')) return relative(path.slice(0, -1));
  return path === '.' ? '' : path;
}

const names = readNames();
const prefixes = names.map<string>((name: string) => relative(name));

/** Takes the longest preopen that fits. Of equals, `/` wins an absolute path and `.` any other. */
export function locate(path: string): Location {
  const wanted = relative(path);
  let best = -1;
  let bestScore = -1;
  for (let i = 0; i < names.length; i++) {
    const prefix = prefixes[i];
    const fits = prefix === '' || `${wanted}/`.startsWith(`${prefix}/`);
    const score = 2 * prefix.length + i32(names[i].startsWith('/') === path.startsWith('/'));
    if (!fits || score < bestScore) continue;
    best = i;
    bestScore = score;
  }
  if (best < 0) return new Location(-1, toBytes(path));
  const rest = relative(wanted.substring(prefixes[best].length));
  return new Location(FIRST_FD + best, toBytes(rest === '' ? '.' : rest));
}
