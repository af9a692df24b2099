import { build, type Plugin } from 'vite';
import { libraryAliases } from './libraries.ts';
import { buildLogger } from './logger.ts';
import { fromRoot } from './paths.ts';

interface BundleOptions {
  /** The variable that receives the entry's exports, if it has any. */
  readonly globalName?: string;
  /** Keeps the names of functions and classes through minifying. */
  readonly keepNames?: boolean;
  readonly plugins?: Plugin[];
}

/** Bundles a module, given from the project's root, into one minified classic script. */
export async function bundleScript(entry: string, options: BundleOptions = {}): Promise<string> {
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
        output: { keepNames: options.keepNames },
        checks: { bundlerTimings: false },
      },
    },
  });
  const [result] = [results].flat();
  if (!('output' in result)) throw new Error(`Bundling ${entry} gave no output.`);
  return result.output[0].code;
}
