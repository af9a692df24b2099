import { build, createLogger, mergeConfig, type InlineConfig, type Plugin } from 'vite';
import { libraryAliases } from './libraries.ts';
import { fromRoot, projectRoot } from './paths.ts';

/** Runs Vite apart from the site's own settings. */
export function bundle(config: InlineConfig): ReturnType<typeof build> {
  const logger = createLogger('warn');
  const { warnOnce } = logger;
  // Wasmer names this file on a path that it never takes.
  logger.warnOnce = (message, options) => {
    if (!message.includes('wasmer_wasi_js_bg.wasm')) warnOnce(message, options);
  };
  const base: InlineConfig = {
    root: projectRoot,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    customLogger: logger,
    build: { rolldownOptions: { checks: { bundlerTimings: false } } },
  };
  return build(mergeConfig(base, config));
}

export interface BundleOptions {
  /** The variable that receives the entry's exports, if it has any. */
  readonly globalName?: string;
  /** Keeps the names of functions and classes through minifying. */
  readonly keepNames?: boolean;
  readonly plugins?: Plugin[];
  /** Packages, each with the file that takes its place. */
  readonly alias?: Record<string, string>;
  /** Modules to leave out, by file or package, each with the expression that stands for it. */
  readonly externals?: Record<string, string>;
  /** Globals to take from a module's exports instead. */
  readonly inject?: { readonly file: string; readonly names: string[] };
}

/** Bundles a module, given from the project's root, into one minified classic script. */
export async function bundleScript(entry: string, options: BundleOptions = {}): Promise<string> {
  const { globalName = 'unused', keepNames, plugins, alias, externals = {}, inject } = options;
  const injected = inject?.names.map((name) => [name, [inject.file, name]]) ?? [];
  const results = await bundle({
    plugins,
    // Wasmer mentions it on a path that it never takes, and a classic script has none.
    define: { 'import.meta.url': 'undefined' },
    resolve: { alias: { ...libraryAliases, ...alias } },
    build: {
      write: false,
      target: 'es2022',
      lib: { entry: fromRoot(entry), formats: ['iife'], name: globalName },
      rolldownOptions: {
        external: Object.keys(externals),
        transform: { inject: Object.fromEntries(injected) },
        output: { keepNames, globals: externals },
      },
    },
  });
  const [result] = [results].flat();
  if (!('output' in result)) throw new Error(`Bundling ${entry} gave no output.`);
  return result.output[0].code;
}
