import { summariseCode, type Lab } from '../../shared/lab/lab.ts';
import { langIn } from '../../shared/languages/lang-state.ts';
import PlayLab from './PlayLab.svelte';
import { playState, playStateSchema, type PlayState } from './state.ts';

async function firstExampleIn(lang: string | undefined): Promise<PlayState> {
  const [{ code }] = (await import('./examples.ts')).examplesFor(lang);
  return playState({ code, lang }, {});
}

export const playLab: Lab<PlayState> = {
  kind: 'play',
  component: PlayLab,
  schema: playStateSchema,
  opening: () => firstExampleIn(undefined),
  fromLink(params) {
    const code = params.text('code');
    const lang = langIn(params);
    if (code !== undefined) return playState({ code, lang }, {});
    return lang ? firstExampleIn(lang) : undefined;
  },
  summarise: ({ code }) => summariseCode(code),
  attach(linked, { files, written, wasm }) {
    if (wasm) throw new Error('A WASI program goes in the race lab, or among the files.');
    const paths = written.filter((path) => !path.endsWith('/'));
    const tabs = paths.map((path) => ({
      path: new TextEncoder().encode(path.replace(/^\/*/, '/')),
    }));
    return { code: '', ...linked, files: files?.save(), ...(tabs.length > 0 && { tabs }) };
  },
  codeOf: ({ code, files, tabs = [] }) => [
    code,
    files,
    tabs.flatMap(({ unsaved }) => unsaved ?? []),
  ],
  embedContent: ({ code, lang, files, tabs }) => ({
    text: code,
    exact: !files && !tabs,
    language: lang,
  }),
};
