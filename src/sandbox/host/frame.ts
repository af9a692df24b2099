const policy = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'unsafe-eval' blob:",
  'worker-src blob:',
].join('; ');

// The frame only makes and ends workers. Each worker gets a port that leads straight to the page.
const frameDocument = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${policy}">
<script>
  let runtimeUrl, worker;
  onmessage = ({ source, data, ports }) => {
    if (source !== parent) return;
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

  /** Removing the frame ends its worker even when the frame has stopped answering. */
  remove(): void {
    this.#element.remove();
  }

  #post(message: object, ports: MessagePort[] = []): void {
    // An opaque origin has no name to address.
    this.#element.contentWindow?.postMessage(message, '*', ports);
  }
}
