import { concatBytes } from '../../text/index.ts';

/** Section ids, named as in the specification. */
export const Section = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  tag: 13,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
} as const;

/** What an import or an export can be. */
export const External = { function: 0, table: 1, memory: 2, global: 3 } as const;

export const HEADER = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00] as const;

/** The type of a function that takes and returns nothing. */
export const EMPTY_FUNCTION_TYPE = [0x60, 0, 0] as const;

/** Thrown for a valid construct that this reader does not know. */
export class UnknownConstruct extends Error {}

/** A cursor over a module that the engine has already validated. */
export class Reader {
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.position++];
  }

  /** Reads an unsigned LEB128 number. It also steps over a signed or a 64-bit one. */
  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (!(byte & 0x80)) return value;
    }
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.position, (this.position += length));
  }

  /** Steps over a value type or a block type. */
  skipType(): void {
    const first = this.bytes[this.position];
    const namesHeapType = first === 0x63 || first === 0x64;
    if (namesHeapType) this.position++;
    this.number();
  }

  skipTypes(): void {
    for (let left = this.number(); left > 0; left--) this.skipType();
  }
}

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

export function encodeName(name: string): number[] {
  const bytes = new TextEncoder().encode(name);
  return [...unsigned(bytes.length), ...bytes];
}

/** Adds items to a vector, which is how most sections are encoded. */
export function append(vector: Uint8Array | undefined, items: readonly number[][]): Uint8Array {
  const reader = new Reader(vector ?? Uint8Array.of(0));
  const count = reader.number();
  return concatBytes([
    unsigned(count + items.length),
    reader.bytes.subarray(reader.position),
    ...items,
  ]);
}

export function encodeSection(id: number, content: Uint8Array): Uint8Array {
  return concatBytes([[id], unsigned(content.length), content]);
}

/** A section that engines skip, such as the names of functions or debugging data. */
export interface CustomSection {
  readonly name: string;
  readonly data: Uint8Array;
}

export function encodeCustomSection({ name, data }: CustomSection): Uint8Array {
  return encodeSection(Section.custom, concatBytes([encodeName(name), data]));
}

/** Cuts a module into views of its sections. */
export function readSections(module: Uint8Array): {
  sections: Map<number, Uint8Array>;
  custom: CustomSection[];
} {
  const sections = new Map<number, Uint8Array>();
  const custom: CustomSection[] = [];
  const reader = new Reader(module.subarray(HEADER.length));
  while (!reader.done) {
    const id = reader.byte();
    const content = new Reader(reader.take(reader.number()));
    if (id === Section.custom) {
      const name = new TextDecoder().decode(content.take(content.number()));
      custom.push({ name, data: content.bytes.subarray(content.position) });
    } else sections.set(id, content.bytes);
  }
  return { sections, custom };
}

/** Counts the items of a section, and appends to them. */
export function editorOf(sections: Map<number, Uint8Array>): {
  count(id: number): number;
  add(id: number, ...items: number[][]): void;
} {
  return {
    count: (id) => new Reader(sections.get(id) ?? Uint8Array.of(0)).number(),
    add: (id, ...items) => void sections.set(id, append(sections.get(id), items)),
  };
}

export function encodeModule(
  sections: ReadonlyMap<number, Uint8Array>,
  custom: readonly CustomSection[] = [],
): Uint8Array<ArrayBuffer> {
  const inOrder = Object.values(Section).flatMap((id) => {
    const section = sections.get(id);
    return section ? [encodeSection(id, section)] : [];
  });
  return concatBytes([HEADER, ...inOrder, ...custom.map(encodeCustomSection)]);
}
