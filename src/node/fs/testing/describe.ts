import { createHash } from 'node:crypto';

/** Times below this were set by a test, and times above it by the clock. */
const LATEST_SET_TIME_MS = 1_000_000;
const kinds = ['isFile', 'isDirectory', 'isSymbolicLink', 'isFIFO', 'isCharacterDevice'];
const kindOf = (entry) => kinds.filter((kind) => entry[kind]()).join();

/** A result as plain data, less what must differ between two file systems, such as inode numbers. */
function describeValue(value) {
  if (typeof value === 'string' && value.length > 200) return describeValue(Buffer.from(value));
  if (typeof value !== 'object' || value === null) return value;
  // Later releases add the URL to the error for a bad one, as `input`.
  if (value instanceof Error)
    return { ...value, input: undefined, name: value.name, message: value.message };
  if (value instanceof Uint8Array) {
    const shown = value.length > 40 ? createHash('sha1').update(value).digest() : value;
    return `${value.constructor.name} ${Buffer.from(shown).toString('hex')}`;
  }
  if (Array.isArray(value)) return value.map(describeValue);
  if ('mtimeMs' in value) {
    // Taken first, because on Node 26 reading a date adds it.
    const shape = Object.entries(value).map(([name, part]) => `${name} ${typeof part}`);
    const { mode, nlink, size, mtimeMs, mtime } = value;
    return {
      shape,
      class: value.constructor.name,
      kind: kindOf(value),
      mode,
      ...(!value.isDirectory() && { nlink, size }),
      ...(mtimeMs < LATEST_SET_TIME_MS && { mtimeMs, mtime }),
    };
  }
  const entries = Object.entries(value).map(([name, part]) => [name, describeValue(part)]);
  return { ...Object.fromEntries(entries), ...('isFile' in value && { kind: kindOf(value) }) };
}

export async function describeOutcome(run) {
  try {
    return { value: describeValue(await run()) };
  } catch (error) {
    return { error: describeValue(error) };
  }
}

/** One line for each name below `path`. */
export function describeTree(fs, path = Buffer.from('.')) {
  const stats = fs.lstatSync(path);
  const time = stats.mtimeMs < LATEST_SET_TIME_MS ? stats.mtimeMs : '';
  const line = `${path.toString('latin1')} ${stats.mode.toString(8)} ${time}`;
  if (stats.isSymbolicLink()) return [`${line} -> ${fs.readlinkSync(path)}`];
  if (stats.isFile()) return [`${line} ${stats.nlink} ${describeValue(fs.readFileSync(path))}`];
  const below = fs
    .readdirSync(path, 'buffer')
    .flatMap((name) => describeTree(fs, Buffer.concat([path, Buffer.from('/'), name])));
  return [line, ...below];
}
