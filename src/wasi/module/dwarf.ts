// Reads the line tables of DWARF 2 to 5, which `-g` makes a compiler leave in a module.
import type { PlaceFinder } from '../../process/index.ts';
import { Reader } from './binary.ts';

/** The code from `address` up to the next row came from `place`. Addresses count from the code section. */
export interface LineRow {
  readonly address: number;
  readonly place: ReturnType<PlaceFinder>;
}

/** A module's custom sections, by name. */
type DebugSections = ReadonlyMap<string, Uint8Array | undefined>;

const Opcode = {
  extended: 0,
  copy: 1,
  advanceAddress: 2,
  advanceLine: 3,
  setFile: 4,
  setColumn: 5,
  addConstant: 8,
  addFixed: 9,
} as const;
const Extended = { endSequence: 1, setAddress: 2 } as const;
const Content = { path: 1, directory: 2 } as const;
const Form = { string: 0x08, block: 0x09, inStrings: 0x0e, number: 0x0f, inLineStrings: 0x1f };
const widthOfForm: Record<number, number> = { 0x05: 2, 0x06: 4, 0x07: 8, 0x0b: 1, 0x1e: 16 };

/** The linker puts a function that it dropped at 0, or at one of the highest addresses. */
const isKept = (address: number): boolean => address > 0 && address < 0xffff_fffe;

/** Engines do not check custom sections, so this reader does. */
class DebugReader extends Reader {
  override byte(): number {
    if (this.done) throw new RangeError('The line table ends too soon.');
    return super.byte();
  }

  fixed(width: number): number {
    let value = 0;
    for (let index = 0; index < width; index++) value += this.byte() * 256 ** index;
    return value;
  }

  signed(): number {
    const start = this.position;
    const value = this.number();
    const isNegative = this.bytes[this.position - 1] & 0x40;
    return isNegative ? value - 0x80 ** (this.position - start) : value;
  }

  string(): string {
    const start = this.position;
    while (this.byte() !== 0);
    return new TextDecoder().decode(this.bytes.subarray(start, this.position - 1));
  }
}

/** Every row in the order of the addresses. Damaged tables give none, as a wrong line is worse. */
export function readLineRows(sections: DebugSections): LineRow[] {
  const reader = new DebugReader(sections.get('.debug_line') ?? new Uint8Array());
  const sequences: LineRow[][] = [];
  try {
    while (!reader.done)
      readUnit(new DebugReader(reader.take(reader.fixed(4))), sections, sequences);
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
  return sequences.sort(([a], [b]) => a.address - b.address).flat();
}

function readUnit(unit: DebugReader, sections: DebugSections, sequences: LineRow[][]): void {
  const version = unit.fixed(2);
  if (version < 2 || version > 5) throw new RangeError(`DWARF ${version} is unknown.`);
  if (version === 5) unit.take(2); // The sizes of an address and a segment.
  const header = new DebugReader(unit.take(unit.fixed(4)));
  header.take(version >= 4 ? 3 : 2); // The sizes of instructions, and whether a row is a statement.
  const lineBase = Int8Array.of(header.byte())[0];
  const lineRange = header.byte();
  const firstSpecial = header.byte();
  const operandCounts = header.take(Math.max(0, firstSpecial - 1));
  const files = version === 5 ? readFilesOf5(header, sections) : readOlderFiles(header);

  let rows: LineRow[] = [];
  let address = 0;
  let file = 1;
  let line = 1;
  let column = 0;
  const addRow = (): void => {
    const isKnown = line > 0 && files[file] !== undefined;
    const place = isKnown ? { file: files[file], line, ...(column > 0 && { column }) } : undefined;
    rows.push({ address, place });
  };
  while (!unit.done) {
    const opcode = unit.byte();
    if (opcode >= firstSpecial) {
      address += Math.floor((opcode - firstSpecial) / lineRange);
      line += lineBase + ((opcode - firstSpecial) % lineRange);
      addRow();
    } else if (opcode === Opcode.extended) {
      const operation = new DebugReader(unit.take(unit.number()));
      const kind = operation.byte();
      if (kind === Extended.setAddress) address = operation.fixed(4);
      if (kind !== Extended.endSequence) continue;
      rows.push({ address, place: undefined });
      if (isKept(rows[0].address)) sequences.push(rows);
      [rows, address, file, line, column] = [[], 0, 1, 1, 0];
    } else if (opcode === Opcode.copy) addRow();
    else if (opcode === Opcode.advanceAddress) address += unit.number();
    else if (opcode === Opcode.advanceLine) line += unit.signed();
    else if (opcode === Opcode.setFile) file = unit.number();
    else if (opcode === Opcode.setColumn) column = unit.number();
    else if (opcode === Opcode.addConstant) address += Math.floor((255 - firstSpecial) / lineRange);
    else if (opcode === Opcode.addFixed) address += unit.fixed(2);
    else for (let left = operandCounts[opcode - 1]; left > 0; left--) unit.number();
  }
}

/** Directory 0 is where the compiler ran, which says nothing about the file. */
function pathOf(directories: string[], directory: number, name: string): string {
  return directory === 0 || name.startsWith('/') ? name : `${directories[directory]}/${name}`;
}

function readOlderFiles(header: DebugReader): string[] {
  const directories = [''];
  const files = [''];
  for (let name = header.string(); name; name = header.string()) directories.push(name);
  for (let name = header.string(); name; name = header.string()) {
    files.push(pathOf(directories, header.number(), name));
    header.number(); // The time of its last change.
    header.number(); // Its size.
  }
  return files;
}

function readFilesOf5(header: DebugReader, sections: DebugSections): string[] {
  const stringIn = (section: string): string => {
    const strings = sections.get(section) ?? new Uint8Array();
    return new DebugReader(strings.subarray(header.fixed(4))).string();
  };
  const readValue = (form: number): unknown => {
    if (form === Form.string) return header.string();
    if (form === Form.inStrings) return stringIn('.debug_str');
    if (form === Form.inLineStrings) return stringIn('.debug_line_str');
    if (form === Form.number) return header.number();
    if (form === Form.block) return header.take(header.number());
    if (form in widthOfForm) return header.fixed(widthOfForm[form]);
    throw new RangeError(`The form ${form} is unknown.`);
  };
  const readEntries = (): Map<number, unknown>[] => {
    const fields = Array.from({ length: header.byte() }, () => [header.number(), header.number()]);
    const length = Math.min(header.number(), header.bytes.length);
    return Array.from(
      { length },
      () => new Map(fields.map(([content, form]) => [content, readValue(form)])),
    );
  };
  const directories = readEntries().map((entry) => String(entry.get(Content.path)));
  return readEntries().map((entry) =>
    pathOf(directories, Number(entry.get(Content.directory) ?? 0), String(entry.get(Content.path))),
  );
}
