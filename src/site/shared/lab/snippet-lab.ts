import * as v from 'valibot';
import type { Example } from '../components/examples.ts';
import type { Lab } from './lab.ts';
import { summariseCode } from './summarise-code.ts';

const snippetStateSchema = v.object({ code: v.string() });
export type SnippetState = v.InferOutput<typeof snippetStateSchema>;

/** The parts of a lab whose whole state is one snippet, and which opens on its first example. */
export function snippetLab(
  loadExamples: () => Promise<{ examples: readonly Example[] }>,
): Omit<Lab<SnippetState>, 'kind' | 'component'> {
  return {
    schema: snippetStateSchema,
    opening: async () => ({ code: (await loadExamples()).examples[0].code }),
    fromLink(params) {
      const code = params.text('code');
      return code === undefined ? undefined : { code };
    },
    summarise: ({ code }) => summariseCode(code),
    embedContent: ({ code }) => ({ text: code, exact: true }),
  };
}
