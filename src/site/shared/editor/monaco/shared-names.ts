import type { editor, IDisposable } from 'monaco-editor/editor';
import { typescriptDefaults } from 'monaco-editor/languages/features/typescript/register';
import { addLibrary, workerFor } from './typescript.ts';

/** A node of TypeScript's outline of a file. */
interface Outline {
  text: string;
  kind: string;
  childItems?: Outline[];
}

const valueKinds = new Set(['const', 'let', 'var', 'function', 'class', 'enum', 'alias']);
const typeKinds = new Set(['class', 'enum', 'interface', 'type', 'alias']);
const identifier = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Makes a model's top-level names known, with their types, in every other editor of the page. */
export function shareNames(model: editor.ITextModel): IDisposable {
  let library: IDisposable | undefined;
  // Or a name that only another editor uses would be greyed out as unused.
  const options = typescriptDefaults.getDiagnosticsOptions();
  if (!options.noSuggestionDiagnostics) {
    typescriptDefaults.setDiagnosticsOptions({ ...options, noSuggestionDiagnostics: true });
  }

  async function update(): Promise<void> {
    const version = model.getVersionId();
    const worker = await workerFor(model.uri);
    const outline: Outline | undefined = await worker.getNavigationTree(model.uri.toString());
    if (model.isDisposed() || model.getVersionId() !== version) return;
    const source = `${model.getValue()}\n${asGlobals(outline?.childItems ?? [])}`;
    library = addLibrary(`${model.uri.path}.shared.ts`, source);
  }

  // Without the worker there are no marks either, so a failure needs no report.
  const refresh = (): void => void update().catch(() => undefined);
  const listener = model.onDidChangeContent(refresh);
  refresh();
  return {
    dispose() {
      listener.dispose();
      library?.dispose();
    },
  };
}

/** Each name takes a detour through an alias, since inside `declare global` it would mean itself. */
function asGlobals(declared: Outline[]): string {
  const lines = declared
    .filter(({ text }) => identifier.test(text))
    .flatMap(({ text, kind }) => [
      valueKinds.has(kind) &&
        `type Value$${text} = typeof ${text}; declare global { let ${text}: Value$${text} }`,
      typeKinds.has(kind) &&
        `type Type$${text} = ${text}; declare global { type ${text} = Type$${text} }`,
    ]);
  return lines.filter(Boolean).join('\n');
}
