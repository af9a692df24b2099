import { init, MemFS, WASI } from '@wasmer/wasi';
import { fileContents, type Workload } from './workloads.ts';

const RUNS = 10;

/** What one point would cost without us: fill a new MemFS and run the program on it once. */
export async function millisecondsOnWasmerAlone({
  program,
  files,
  args,
}: Workload): Promise<number> {
  await init();
  const module = await WebAssembly.compile(program as BufferSource);
  const start = performance.now();
  for (let run = 0; run < RUNS; run++) {
    const fs = new MemFS();
    fs.createDir('/data');
    for (const [path, text] of fileContents(files)) {
      const file = fs.open(path, { write: true, create: true });
      file.writeString(text);
      file.free();
    }
    const wasi = new WASI({ args, fs });
    wasi.instantiate(module, {});
    const exitCode = wasi.start();
    if (exitCode !== 0) throw new Error(`On Wasmer alone: ${wasi.getStderrString()}`);
    wasi.free();
  }
  return (performance.now() - start) / RUNS;
}
