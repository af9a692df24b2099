import { joinPath, escapeName, FsError, type FileSystem } from '../../../../fs/index.ts';
import { splitPath, toBytes, toText } from '../../../../shell/index.ts';
import { concatBytes, equalBytes, formatCodePoint } from '../../../../text/helpers.ts';
import { EncodingError } from '../../../../text/index.ts';
import { errorMessage } from '../../../shared/components/error-message.ts';
import { openWork } from '../../../shared/lab/open-work.ts';
import { explainIfFull } from '../../../shared/workspace/limits.ts';
import type { Unsaved } from '../../../shared/workspace/transfer/item.ts';
import { pathOfInode } from '../../../shared/workspace/tree/rows.ts';
import type { TabState } from '../state.ts';
import type { Contents } from './read-contents.ts';

/** A larger file opens in the inspector. `content/limits.md` states this to visitors. */
export const MAX_EDITED_BYTES = 2 * 2 ** 20;

/** A file that is open in the editor. It follows the file through changes made elsewhere. */
export class FileTab {
  path = $state.raw<Uint8Array>(new Uint8Array());
  contents = $state.raw<Contents>();
  /** Why the last thing that was tried failed. */
  failure = $state.raw<{ text: string; needsUtf8?: boolean }>();
  isRenaming = $state(false);
  readonly name = $derived(escapeName(splitPath(this.path).at(-1)!));
  #unsaved = $state<string>();
  #base = $state<string>();
  #isDeleted = $state(false);
  #chosenEncoding = $state<string>();
  #inode: number | undefined;
  #lastRead: Promise<void> = Promise.resolve();

  constructor(
    private readonly fs: FileSystem,
    { path, unsaved, base, encoding }: TabState,
  ) {
    this.path = path;
    this.#unsaved = unsaved;
    this.#base = base;
    this.#chosenEncoding = encoding;
    void this.refresh();
  }

  get state(): TabState {
    const base = this.isUnsaved ? this.#base : undefined;
    return { path: this.path, unsaved: this.#unsaved, base, encoding: this.#chosenEncoding };
  }

  /** What happened to the file behind the editor's back. */
  get outside(): 'changed' | 'deleted' | undefined {
    if (this.#isDeleted) return 'deleted';
    const { base } = this.state;
    return base && this.contents && base !== this.contents.digest ? 'changed' : undefined;
  }

  get isUnsaved(): boolean {
    return this.#unsaved !== undefined;
  }

  get text(): string {
    return this.#unsaved ?? this.contents?.file?.text ?? '';
  }

  set text(text: string) {
    if (!this.isUnsaved) this.#base = this.contents?.digest;
    this.#unsaved = text === this.contents?.file?.text ? undefined : text;
  }

  /** Looks at the file again. Unsaved text stays, whatever has happened to it. */
  refresh(): Promise<void> {
    this.#lastRead = this.#lastRead.then(() => this.#read()).catch((error) => this.#fail(error));
    return this.#lastRead;
  }

  /** Drops the unsaved text. */
  revert(): void {
    openWork.keepForUndo(`Your changes to ${this.name} were dropped.`);
    this.#unsaved = this.failure = undefined;
  }

  readAs(encoding: string): void {
    this.#chosenEncoding = encoding;
    void this.refresh();
  }

  /** Writes the text to the file, in place, so that its links and its mode stay. Says if it did. */
  async save({ asUtf8 = false } = {}): Promise<boolean> {
    const { digestOf } = await import('./read-contents.ts');
    await this.refresh();
    const { contents, text } = this;
    const isToBeRestored = this.outside === 'deleted' && contents?.file !== undefined;
    if (!this.isUnsaved && !isToBeRestored) return true;
    try {
      // What was text may since have been replaced by something else.
      const old = contents?.file ?? (await emptyFile());
      const file = (asUtf8 ? old.inUtf8() : old).edited(text);
      const { bytes } = file;
      if (this.outside === 'changed') openWork.keepForUndo(`Your text replaced ${this.name}.`);
      this.#write(bytes);
      if (asUtf8) this.#chosenEncoding = undefined;
      const reading = file.encoding === contents?.file?.encoding ? contents.reading : utf8Reading;
      this.contents = { bytes, size: bytes.length, digest: digestOf(bytes), reading, file };
      this.#unsaved = this.failure = undefined;
      this.#isDeleted = false;
      return true;
    } catch (error) {
      this.#fail(error, 'It was not saved.');
      return false;
    }
  }

  /** What Save would write, or the text in UTF-8, beside the file, where saving needs a choice. */
  async forZip(): Promise<Unsaved> {
    await this.refresh();
    const path = this.path.subarray(1);
    const file = this.contents?.file;
    try {
      if (file && !this.outside)
        return { path, data: file.edited(this.text).bytes, replaces: true };
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
    }
    return { path, data: toBytes(this.text), replaces: false };
  }

  /**
   * `name` has escapes as `this.name` does. It may be a path, from the file's own folder or from the
   * root. Says if it worked.
   */
  rename(name: string): boolean {
    if (name === this.name) return true;
    const { root } = this.fs;
    const bytes = unescapeName(name);
    const path = name.startsWith('/') ? bytes : joinPath(folderOf(this.path), bytes);
    try {
      if (/(^|\/)\.{0,2}$/.test(toText(bytes))) throw new Error('A file needs a name.');
      root.makePath(folderOf(path));
      root.rename(this.path, path, { noReplace: true });
      this.path = realPath(this.fs, path);
      this.failure = undefined;
      return true;
    } catch (error) {
      const isTaken = error instanceof FsError && error.errno === 'EEXIST';
      this.#fail(
        isTaken ? new Error(`${escapeName(path)} exists already.`) : error,
        'It was not renamed.',
      );
      return false;
    }
  }

  async #read(): Promise<void> {
    const { readContents } = await import('./read-contents.ts');
    const found = this.#find();
    this.#isDeleted = !found;
    if (!found) return;
    const old = this.contents;
    const isSame = old?.size === found.size && equalBytes(old.bytes, found.bytes);
    if (isSame && (this.#chosenEncoding ?? old.reading.encoding) === old.reading.encoding) return;
    this.contents = await readContents(found.bytes, found.size, this.#chosenEncoding);
    if (this.#unsaved === this.contents.file?.text) this.#unsaved = undefined;
    // A link or a draft need not say what its unsaved text was made from.
    this.#base ??= old?.digest;
  }

  /** The start of the file, which is looked for by its inode if it has left its path. */
  #find(): { bytes: Uint8Array; size: number } | undefined {
    const { fs } = this;
    if (!isFile(fs, this.path)) {
      const moved = this.#inode === undefined ? undefined : pathOfInode(fs, this.#inode);
      this.#inode = undefined;
      if (!moved) return undefined;
      this.path = moved;
    }
    const file = fs.root.openFile(this.path);
    try {
      const { ino, size } = file.stat();
      this.#inode = ino;
      const bytes = new Uint8Array(Math.min(size, MAX_EDITED_BYTES));
      file.readAll(bytes);
      return { bytes, size };
    } finally {
      file.close();
    }
  }

  #write(bytes: Uint8Array): void {
    const { root } = this.fs;
    const old = isFile(this.fs, this.path) ? root.readFile(this.path) : undefined;
    root.makePath(folderOf(this.path));
    try {
      root.writeFile(this.path, bytes);
    } catch (error) {
      const reason = explainIfFull(this.fs);
      // A full disk leaves the file cut short, and has room for what it held.
      if (old && error instanceof FsError && error.errno === 'ENOSPC')
        root.writeFile(this.path, old);
      throw reason ? new Error(reason) : error;
    }
  }

  #fail(error: unknown, outcome = 'It could not be read.'): void {
    const needsUtf8 = error instanceof EncodingError && error.cause === 'unmappable';
    const cause = needsUtf8
      ? `${error.encoding} has no “${String.fromCodePoint(error.codePoint!)}” (${formatCodePoint(error.codePoint!)}).`
      : errorMessage(error);
    this.failure = { text: `${outcome} ${cause}`, needsUtf8 };
  }
}

const utf8Reading = { encoding: 'UTF-8', basis: 'default' } as const;

async function emptyFile(): Promise<NonNullable<Contents['file']>> {
  const { readContents } = await import('./read-contents.ts');
  return (await readContents(new Uint8Array(), 0, undefined)).file!;
}

/** The reverse of `escapeName`. A backslash that begins none of its escapes stands for itself. */
function unescapeName(name: string): Uint8Array {
  const named: Record<string, number> = { n: 0x0a, r: 0x0d, t: 0x09, '\\': 0x5c };
  const parts = name.split(/\\([nrt\\]|x[\da-fA-F]{2})/);
  return concatBytes(
    parts.map((part, at) =>
      at % 2 ? [named[part] ?? parseInt(part.slice(1), 16)] : toBytes(part),
    ),
  );
}

/** The folder of an absolute path, with its last slash. */
function folderOf(path: Uint8Array): Uint8Array {
  return path.subarray(0, path.length - splitPath(path).at(-1)!.length);
}

/** Whether a path leads to a regular file, through any links. */
export function isFile(fs: FileSystem, path: Uint8Array): boolean {
  const stat = fs.sys.fstatat(fs.root.fd, path);
  return stat.ok && stat.value.kind === 'file';
}

export function realPath(fs: FileSystem, path: Uint8Array): Uint8Array {
  const pathMax = 4096;
  return fs.root.realpath(path, new Uint8Array(pathMax)).slice();
}
