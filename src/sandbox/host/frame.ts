import type { PackedKit } from './kit-download.ts';

const policy = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'unsafe-eval' blob:",
  'worker-src blob:',
].join('; ');

// The frame makes and ends workers. Each worker gets a port that leads straight to the page.
// It also keeps each language's module, since a compiled module cannot cross to another origin.
const frameDocument = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${policy}">
<script>
  let runtimeUrl, worker;
  const kits = new Map();
  const unzip = (piece) => new Response(piece.stream().pipeThrough(new DecompressionStream('gzip')));
  const unpack = async (pieces) =>
    new Blob(await Promise.all(pieces.map((piece) => unzip(piece).blob()))).arrayBuffer();
  const open = async ({ module, data }) => ({
    module: await WebAssembly.compile(await unpack(module)),
    data: new Uint8Array(await unpack(data)),
  });
  function lend({ language, kit }, borrower) {
    if (!kits.has(language)) kits.set(language, open(kit));
    kits.get(language).then(
      (kit) => borrower.postMessage({ kit }),
      (error) => (kits.delete(language), borrower.postMessage({ failure: String(error) })),
    );
  }
  onmessage = ({ source, data, ports }) => {
    if (source !== parent) return;
    if (data.kit) return lend(data, worker);
    if (data.runtime) runtimeUrl = URL.createObjectURL(new Blob([data.runtime]));
    worker?.terminate();
    if (ports.length === 0) return;
    worker = new Worker(runtimeUrl);
    worker.postMessage(null, [...ports]);
  };
</script>`;

/** An invisible frame with no origin and no network, which holds one worker at a time. */
export class SandboxFrame {
  readonly #element = document.createElement('iframe');
  readonly #loaded: Promise<void>;

  constructor(runtime: string) {
    const element = this.#element;
    element.sandbox.add('allow-scripts');
    element.hidden = true;
    element.title = 'Sandbox';
    element.srcdoc = frameDocument;
    this.#loaded = new Promise<unknown>((resolve) => (element.onload = resolve)).then(() =>
      this.#post({ runtime }),
    );
    document.body.append(element);
  }

  /** Ends the frame's worker, if it has one, and starts a fresh one. */
  async replaceWorker(): Promise<MessagePort> {
    await this.#loaded;
    const { port1, port2 } = new MessageChannel();
    this.#post({}, [port2]);
    return port1;
  }

  /** Has the frame give its worker a language's kit, which it unpacks and compiles only once. */
  lendKit(language: string, kit: PackedKit): void {
    this.#post({ language, kit });
  }

  /** Removing the frame ends its worker even when the frame has stopped answering. */
  remove(): void {
    this.#element.remove();
  }

  #post(message: object, ports: MessagePort[] = []): void {
    // An opaque origin has no name to address.
    this.#element.contentWindow?.postMessage(message, '*', ports);
  }
}
