/** A loaded module, as the modules that import it see it. */
export interface Exports {
  /** What `import * as` gives. */
  readonly namespace: Record<string, unknown>;
  /** What `require` gives. */
  readonly value: unknown;
  /** Set while it, or a module that it imports, waits at its top level. */
  readonly pending?: Promise<unknown>;
  has(name: string): boolean;
  read(name: string): unknown;
  /** Calls `listener` whenever an export changes. */
  onChange?(listener: () => void): void;
}

/** The exports of an ES module, which can change while it runs. */
export class LiveExports implements Exports {
  readonly namespace = newNamespace();
  readonly value = this.namespace;
  pending: Promise<unknown> | undefined;
  #readers: Record<string, () => unknown> = {};
  readonly #origins = new Map<string, Exports>();
  readonly #listeners: (() => void)[] = [];

  has(name: string): boolean {
    return name in this.namespace;
  }

  read(name: string): unknown {
    return this.namespace[name];
  }

  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  define(readers: Record<string, () => unknown>): void {
    this.#readers = readers;
    this.refresh(Object.keys(readers));
  }

  refresh(names: string[]): void {
    this.#publish(names, (name) => {
      try {
        return this.#readers[name]();
      } catch {
        // Its declaration has not been reached yet.
        return undefined;
      }
    });
  }

  /** What `export * from` does. */
  passOn(other: Exports): void {
    const isPassedOn = (name: string): boolean =>
      name !== 'default' && !Object.hasOwn(this.#readers, name);
    const names = Object.keys(other.namespace).filter(isPassedOn);
    // Where two modules offer one name, the first keeps it, or they would take turns for ever.
    for (const name of names) if (!this.#origins.has(name)) this.#origins.set(name, other);
    const own = names.filter((name) => this.#origins.get(name) === other);
    this.#publish(own, (name) => other.read(name));
  }

  /** A namespace lists its names in alphabetical order. */
  #addInOrder(names: string[]): void {
    for (const name of [...Object.keys(this.namespace), ...names].sort()) {
      const value = this.namespace[name];
      delete this.namespace[name];
      this.namespace[name] = value;
    }
  }

  #publish(names: string[], read: (name: string) => unknown): void {
    let hasChanged = names.some((name) => !this.has(name));
    if (hasChanged) this.#addInOrder(names);
    for (const name of names) {
      const value = read(name);
      hasChanged ||= !Object.is(this.namespace[name], value);
      this.namespace[name] = value;
    }
    if (hasChanged) for (const listener of this.#listeners) listener();
  }
}

/** The exports of one of our libraries. */
export function libraryExports(library: object): Exports {
  const namespace = library as Record<string, unknown>;
  return {
    namespace,
    value: namespace,
    has: (name) => Object.hasOwn(namespace, name),
    read: (name) => namespace[name],
  };
}

/** The exports of a CommonJS module, a JSON file or a module of Node's: its value is the default. */
export function valueExports(value: unknown): Exports {
  const members: Record<string, unknown> = Object(value);
  let namespace: Record<string, unknown> | undefined;
  return {
    value,
    get namespace() {
      return (namespace ??= Object.assign(newNamespace(), members, { default: value }));
    },
    has: (name) => name === 'default' || name in members,
    read: (name) => (name === 'default' ? value : members[name]),
  };
}

function newNamespace(): Record<string, unknown> {
  return Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
}
