import {
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  typescriptDefaults,
} from 'monaco-editor/languages/features/typescript/register';
import declarationsUrl from '../generated/declarations.json?url';
import editorWorkerUrl from '../generated/editor-worker.js?url';
import typescriptWorkerUrl from '../generated/typescript-worker.js?url';

/** TypeScript's `ModuleDetectionKind.Force`: a snippet with no import may still use `await`. */
const everyFileIsAModule = 3;

/** Complaints about what runs well here. */
const ignoredDiagnostics = {
  returnAtTopLevel: 1108,
  assertionThroughRequire: 2775,
  couldBeAnImport: 80005,
};

/** Gives the language service the libraries' real declarations and the sandbox's globals. */
export async function configureTypeScript(): Promise<void> {
  self.MonacoEnvironment = {
    getWorker: (_id, label) =>
      new Worker(label === 'typescript' ? typescriptWorkerUrl : editorWorkerUrl),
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
  });
  typescriptDefaults.setDiagnosticsOptions({
    diagnosticCodesToIgnore: Object.values(ignoredDiagnostics),
  });
  const files: Record<string, string> = await (await fetch(declarationsUrl)).json();
  typescriptDefaults.setExtraLibs(
    Object.entries(files).map(([path, content]) => ({ filePath: `file:///${path}`, content })),
  );
}
