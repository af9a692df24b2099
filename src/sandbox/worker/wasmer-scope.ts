const get = (scope: object, name: string): unknown =>
  name === 'process' ? undefined : Reflect.get(scope, name);

/** Wasmer's `self`. If it saw a Node program's `process`, it would ask Node for its random bytes. */
export const self = { self: new Proxy(globalThis, { get }) };
