export * from '@wasmer/wasi';
