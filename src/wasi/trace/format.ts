import type { WasiCall, WasiValues } from './wasi-call.ts';

const quoted = new Set(['path', 'newPath', 'target', 'data']);

function formatValues(values: WasiValues): string {
  return Object.entries(values)
    .filter(([name, value]) => value !== '' || quoted.has(name))
    .map(([name, value]) =>
      quoted.has(name) ? `${name}="${String(value).replaceAll('"', '\\"')}"` : `${name}=${value}`,
    )
    .join(', ');
}

function formatOutcome({ errno, results, injected, unfinished }: WasiCall): string {
  if (unfinished) return '?';
  if (errno) return injected ? `${errno} (INJECTED)` : errno;
  const written = formatValues(results);
  return written ? `0 (${written})` : '0';
}

/** One line in the style of `strace`: `fd_readdir(fd=4, size=1024, cookie=5) = ENOENT`. */
export function formatWasiCall(call: WasiCall): string {
  return `${call.name}(${formatValues(call.args)}) = ${formatOutcome(call)}`;
}
