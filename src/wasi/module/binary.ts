import { concatBytes } from '../../text/helpers.ts';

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
export const EMPTY_FUNCTION_TYPE = [0x60, 0, 0];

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

/** A module cut into views of its sections, which can be replaced and added to. */
export class ModuleEditor {
  readonly sections = new Map<number, Uint8Array>();
  /** Those that engines skip, such as the names of functions or debugging data. */
  readonly custom = new Map<string, Uint8Array>();

  constructor(module: Uint8Array) {
    const reader = new Reader(module.subarray(HEADER.length));
    while (!reader.done) {
      const id = reader.byte();
      const content = new Reader(reader.take(reader.number()));
      if (id === Section.custom) {
        const name = new TextDecoder().decode(content.take(content.number()));
        this.custom.set(name, content.take(Infinity));
      } else this.sections.set(id, content.bytes);
    }
  }

  /** Most sections are a vector: a count, and that many items. */
  read(id: number): Reader {
    return new Reader(this.sections.get(id) ?? Uint8Array.of(0));
  }

  count(id: number): number {
    return this.read(id).number();
  }

  add(id: number, ...items: number[][]): void {
    const reader = this.read(id);
    const count = unsigned(reader.number() + items.length);
    this.sections.set(id, concatBytes([count, reader.take(Infinity), ...items]));
  }

  export(name: string, kind: keyof typeof External, index: number): void {
    this.add(Section.export, [...encodeName(name), External[kind], ...unsigned(index)]);
  }

  /** Of the custom sections, it keeps those that are named. */
  encode(...kept: string[]): Uint8Array<ArrayBuffer> {
    const section = (id: number, content?: Uint8Array): ArrayLike<number>[] =>
      content ? [[id], unsigned(content.length), content] : [];
    const known = Object.values(Section).flatMap((id) => section(id, this.sections.get(id)));
    const custom = [...this.custom]
      .filter(([name]) => kept.includes(name))
      .flatMap(([name, data]) => section(Section.custom, concatBytes([encodeName(name), data])));
    return concatBytes([HEADER, ...known, ...custom]);
  }
}
