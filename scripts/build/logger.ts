import { createLogger, type Logger } from 'vite';

/** Vite's warnings, less one about a file that Wasmer names on a path that it never takes. */
export function buildLogger(): Logger {
  const logger = createLogger('warn');
  const { warnOnce } = logger;
  logger.warnOnce = (message, options) => {
    if (!message.includes('wasmer_wasi_js_bg.wasm')) warnOnce(message, options);
  };
  return logger;
}
