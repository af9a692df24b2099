// Browser builds of Node's modules that bring no types. Each has the shape of its original.
declare module 'readable-stream' {
  import stream from 'node:stream';
  export = stream;
}

declare module '@pkgjs/parseargs' {
  export { parseArgs } from 'node:util';
}
