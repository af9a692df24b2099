import { editor, Uri, type IDisposable } from 'monaco-editor/editor';
import {
  getTypeScriptWorker,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  typescriptDefaults,
  type TypeScriptWorker,
} from 'monaco-editor/languages/features/typescript/register';
import declarationsUrl from '../generated/declarations.json?url';
import editorWorkerUrl from '../generated/editor-worker.js?url';
import nodeDeclarationsUrl from '../generated/node-declarations.json?url';
import typescriptWorkerUrl from '../generated/typescript-worker.js?url';

/** TypeScript's `ModuleDetectionKind.Force`: a snippet with no import may still use `await`. */
const everyFileIsAModule = 3;

/** Complaints about what runs well here. */
const ignoredDiagnostics = {
  returnAtTopLevel: 1108,
  importAssignment: 1202,
  assertionThroughRequire: 2775,
  couldBeAnImport: 80005,
};

/** One of Node's globals, or an import of something that is neither a file nor a library of ours. */
const signsOfNode =
  /\b(require|process|Buffer|__dirname|__filename|global|setImmediate|unref|import\.meta|(module\.)?exports)\b|\b(from|import)[ (]*['"](?!stdlab\/|\.)/;

let nodeDeclarations: Promise<unknown> | undefined;
const sourceLibraries = new Map<string, { text: string; dispose(): void }>();

/** Gives the language service the libraries' real declarations and the sandbox's globals. */
export async function configureTypeScript(): Promise<void> {
  self.MonacoEnvironment = {
    getWorker: (_id, label) =>
      label === 'typescript'
        ? new Worker(typescriptWorkerUrl, { name: editorWorkerUrl })
        : new Worker(editorWorkerUrl),
  };
  typescriptDefaults.setCompilerOptions({
    target: ScriptTarget.ESNext,
    module: ModuleKind.ESNext,
    moduleResolution: ModuleResolutionKind.NodeJs,
    moduleDetection: everyFileIsAModule,
    lib: ['lib.esnext.d.ts', 'lib.webworker.d.ts', 'lib.webworker.iterable.d.ts'],
    strict: true,
    // Pasted JavaScript has no annotations.
    noImplicitAny: false,
    noImplicitThis: false,
    // A snippet should be able to print `error.code` without ceremony.
    useUnknownInCatchVariables: false,
    allowNonTsExtensions: true,
    allowImportingTsExtensions: true,
    allowJs: true,
    esModuleInterop: true,
    noEmit: true,
  });
  typescriptDefaults.setDiagnosticsOptions({
    diagnosticCodesToIgnore: Object.values(ignoredDiagnostics),
  });
  await addDeclarations(declarationsUrl);
}

/** Fetches Node's types, which are large, once some code looks as if it needs them. */
export function loadTypesFor(code: string): void {
  if (nodeDeclarations || !signsOfNode.test(code)) return;
  // After a failure, the next edit tries again.
  nodeDeclarations = addDeclarations(nodeDeclarationsUrl).catch(
    () => (nodeDeclarations = undefined),
  );
}

/** Replaces the visitor's files that the page's editors can import. */
export function setSources(sources: Record<string, string>): void {
  for (const [path, library] of sourceLibraries) {
    if (path in sources) continue;
    library.dispose();
    sourceLibraries.delete(path);
  }
  for (const [path, text] of Object.entries(sources)) {
    if (sourceLibraries.get(path)?.text === text) continue;
    const { dispose } = addLibrary(path, text);
    sourceLibraries.set(path, { text, dispose });
    loadTypesFor(text);
  }
}

/** Makes a file known to the language service, or gives it a new text. */
export function addLibrary(path: string, text: string): IDisposable {
  // Monaco makes a model of any file that an error points to, and would go on reading that.
  const dropModel = (): void => editor.getModel(Uri.file(path))?.dispose();
  dropModel();
  const library = typescriptDefaults.addExtraLib(text, `file://${path}`);
  return {
    dispose() {
      dropModel();
      library.dispose();
    },
  };
}

/** Monaco refuses until it has set its TypeScript support up, and gives no sign when it has. */
export async function workerFor(uri: Uri): Promise<TypeScriptWorker> {
  try {
    const getWorker = await getTypeScriptWorker();
    return await getWorker(uri);
  } catch (refusal) {
    if (refusal !== 'TypeScript not registered!') throw refusal;
    await new Promise((resolve) => setTimeout(resolve));
    return workerFor(uri);
  }
}

async function addDeclarations(url: string): Promise<void> {
  const files: Record<string, string> = await (await fetch(url)).json();
  for (const [path, content] of Object.entries(files)) {
    typescriptDefaults.addExtraLib(content, `file:///${path}`);
  }
}
