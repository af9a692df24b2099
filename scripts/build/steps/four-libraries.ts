import { readFile } from 'node:fs/promises';
import { fromRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

const output = 'src/site/pages/figures/generated/four-libraries.ts';

/** Compiling C takes seconds, so the figures of this guide get their traces ready made. */
export const fourLibrariesStep: Step = {
  name: 'the traces of four libraries',
  inputs: [
    'content/guides/four-libraries.md',
    'wasm/zig/vanish.wasm',
    'src/{fs,process,node,wasi,languages}/**',
    'scripts/{build/steps/four-libraries,site/docs/four-libraries,testing/languages}.ts',
  ],
  outputs: [output],
  async run() {
    // Only now, since the libraries need what the generators make.
    const { runJobs } = await import('../../site/docs/four-libraries.ts');
    const guide = await readFile(fromRoot('content/guides/four-libraries.md'), 'utf8');
    const sizes = [];
    for (const files of [10, 100, 2000]) sizes.push({ files, jobs: await runJobs(guide, files) });
    await writeOutput(output, `export const sizes = ${JSON.stringify(sizes)};\n`);
  },
};
