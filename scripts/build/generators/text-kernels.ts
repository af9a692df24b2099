import { writeOutput, type Step } from '../step.ts';

const output = 'src/text/generated/kernels.ts';

/**
 * Holds all that wasm/text/memory.ts lays out, with room for the overrun from bytes that were
 * changed after validation. The maximum is the same, so it can never grow.
 */
const pages = '22';

const step: Step = {
  name: 'text kernels',
  inputs: ['scripts/build/generators/text-kernels.ts', 'wasm/text/**'],
  outputs: [output],
  async run() {
    const { assemble } = await import('../assemble.ts');
    const binary = await assemble('wasm/text/index.ts', [
      ...['--enable', 'simd', '--runtime', 'stub', '--optimizeLevel', '3', '--noAssert'],
      ...['--initialMemory', pages, '--maximumMemory', pages],
    ]);
    const base64 = Buffer.from(binary).toString('base64');
    await writeOutput(output, `export const kernelsBase64: string = '${base64}';\n`);
  },
};

export default step;
