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

/** Without `/` or `./` in front, and with `/` behind unless it is empty. */
function asPrefix(path: string): string {
  let prefix = path.endsWith('/') ? path : `${path}/`;
  while (prefix.startsWith('/') || prefix.startsWith('./')) {
    prefix = prefix.slice(prefix.indexOf('/') + 1);
  }
  return prefix;
}

const names = readNames();

/** Takes the longest preopen that fits. Of equals, `/` wins an absolute path and `.` any other. */
export function locate(path: string): Location {
  const wanted = asPrefix(path);
  let fd = -1;
  let rest = wanted;
  let bestScore = -1;
  for (let i = 0; i < names.length; i++) {
    const prefix = asPrefix(names[i]);
    const score = 2 * prefix.length + i32(names[i].startsWith('/') === path.startsWith('/'));
    if (!wanted.startsWith(prefix) || score < bestScore) continue;
    bestScore = score;
    fd = FIRST_FD + i;
    rest = wanted.slice(prefix.length);
  }
  return new Location(fd, toBytes(rest === '' ? '.' : rest.slice(0, -1)));
}
