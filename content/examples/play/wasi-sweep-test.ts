// Test your own code against every race
import { FileSystem } from 'stdlab/fs';
import { sweep } from 'stdlab/wasi';

// The code under test, before and after its fix.
function listPlugins(fs: FileSystem, onRemoved: 'end' | 'throw'): string[] {
  const dir = fs.root.openIterableDir('plugins');
  return [...dir.iterate({ bufferSize: 128, onRemoved })].map(({ name }) => name);
}

// The test, which fits any test runner. `sweep` takes the bytes of a .wasm file in the same place.
async function neverSucceedsWithLess(code: (fs: FileSystem) => unknown): Promise<void> {
  const fs = new FileSystem();
  fs.root.makePath('plugins');
  for (const name of ['auth', 'cache', 'log', 'mail']) fs.root.writeFile(`plugins/${name}.js`, '');

  const result = await sweep(code, { fs, action: { deleteTree: '/plugins' } });
  // A sweep that was cut short, or whose action missed, proves nothing.
  if (result.stoppedBy || result.actionErrors.length > 0) throw new Error(result.summary);
  for (const { dangerous, points, stdout } of result.outcomes) {
    if (!dangerous) continue;
    const value = new TextDecoder().decode(stdout).trim();
    throw new Error(`it returns ${value} if the directory goes before point ${points.join(', ')}`);
  }
}

for (const onRemoved of ['end', 'throw'] as const) {
  await neverSucceedsWithLess((fs) => listPlugins(fs, onRemoved)).then(
    () => console.log(`PASS onRemoved: '${onRemoved}'`),
    (error: Error) => console.log(`FAIL onRemoved: '${onRemoved}': ${error.message}`),
  );
}
