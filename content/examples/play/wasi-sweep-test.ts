// Test your own code for races
import { FileSystem } from 'stdlab/fs';
import { assertSafe, explore } from 'stdlab/race';

// The code under test, before and after its fix.
function listPlugins(fs: FileSystem, onRemoved: 'end' | 'throw'): string[] {
  const dir = fs.root.openIterableDir('plugins');
  return [...dir.iterate({ bufferSize: 128, onRemoved })].map(({ name }) => name);
}

const files = new FileSystem();
files.root.makePath('plugins');
for (const name of ['auth', 'cache', 'log', 'mail']) files.root.writeFile(`plugins/${name}.js`, '');

// The test, which fits any test runner. `explore` takes the bytes of a .wasm file in the same place.
for (const onRemoved of ['end', 'throw'] as const) {
  try {
    assertSafe(await explore((fs) => listPlugins(fs, onRemoved), { fs: files }));
    console.log(`PASS onRemoved: '${onRemoved}'`);
  } catch (error) {
    console.log(`FAIL onRemoved: '${onRemoved}': ${(error as Error).message}\n`);
  }
}
