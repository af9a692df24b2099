import { build, type Plugin } from 'vite';
import { libraryAliases } from './libraries.ts';
import { buildLogger } from './logger.ts';
import { fromRoot } from './paths.ts';

export interface BundleOptions {
  /** The variable that receives the entry's exports, if it has any. */
  readonly globalName?: string;
  /** Keeps the names of functions and classes through minifying. */
  readonly keepNames?: boolean;
  readonly plugins?: Plugin[];
  /** Modules to leave out, by file or package, each with the expression that stands for it. */
  readonly externals?: Record<string, string>;
  /** Globals to take from a module's exports instead. */
  readonly inject?: { readonly file: string; readonly names: string[] };
}

/** Bundles a module, given from the project's root, into one minified classic script. */
export async function bundleScript(entry: string, options: BundleOptions = {}): Promise<string> {
  const { externals = {}, inject } = options;
  const injected = inject?.names.map((name) => [name, [inject.file, name]]) ?? [];
  const results = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins: options.plugins,
    // Wasmer mentions it on a path that it never takes, and a classic script has none.
    define: { 'import.meta.url': 'undefined' },
    customLogger: buildLogger(),
    resolve: { alias: libraryAliases },
    build: {
      write: false,
      target: 'es2022',
      lib: { entry: fromRoot(entry), formats: ['iife'], name: options.globalName ?? 'unused' },
      rolldownOptions: {
        external: Object.keys(externals),
        transform: { inject: Object.fromEntries(injected) },
        output: { keepNames: options.keepNames, globals: externals },
        checks: { bundlerTimings: false },
      },
    },
  });
  const [result] = [results].flat();
  if (!('output' in result)) throw new Error(`Bundling ${entry} gave no output.`);
  return result.output[0].code;
}
