import { PERMISSION_BITS } from '../abi/stat.ts';
import { chooseSettings, defaultSettings, type FileSystemOptions } from '../options.ts';
import { BLOCK_BYTES, Contents } from '../tree/contents.ts';
import { DirectoryNode, FileNode, SymlinkNode, type Inode } from '../tree/inode.ts';
import { MAX_FILE_BYTES, MAX_HARD_LINKS, MAX_NAME_BYTES } from '../tree/limits.ts';
import { attach, attachRoot } from '../tree/links.ts';
import { platforms, type PlatformName } from '../tree/platforms.ts';
import { Tree, type Settings } from '../tree/tree.ts';
import type { Volume } from '../tree/volume.ts';
import { Reader, SnapshotError, Tag } from './format.ts';

/** Leaves a counter room to go on counting exactly. */
const MAX_COUNTER = 2 ** 52;

/** Trusts nothing: whatever it returns could have been made by calls. */
export function loadTree(bytes: Uint8Array, options: FileSystemOptions): Tree {
  const reader = new Reader(bytes);
  const tree = new Tree(chooseSettings(readSettings(reader), options));
  new Loader(reader, tree).load();
  return tree;
}

function readSettings(reader: Reader): Settings {
  const platform = reader.text('the platform', 32) as PlatformName;
  if (!Object.hasOwn(platforms, platform)) throw reader.invalid('the platform is unknown');
  const limits = {
    maxBytes: reader.number('maxBytes'),
    maxInodes: reader.number('maxInodes'),
    maxDescriptors: reader.number('maxDescriptors'),
  };
  try {
    return chooseSettings(defaultSettings, { platform, limits });
  } catch (error) {
    throw reader.invalid((error as RangeError).message.slice(0, -1));
  }
}

class Loader {
  private readonly nodes = new Map<number, Inode>();
  private readonly devices = new Set<number>();
  private readonly directories: DirectoryNode[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly tree: Tree,
  ) {}

  load(): void {
    const { reader, tree } = this;
    tree.nextIno = reader.number('the next inode number', 1, MAX_COUNTER);
    tree.nextDevice = reader.number('the next device number', 1, MAX_COUNTER);
    tree.root = this.readVolume(undefined);
    for (const directory of this.directories) this.readListing(directory);
    reader.finish();
  }

  private readVolume(mountPoint: DirectoryNode | undefined): DirectoryNode {
    const { reader, tree } = this;
    const device = reader.number('a device number', 1, tree.nextDevice - 1);
    if (this.devices.has(device)) throw reader.invalid(`device ${device} appears twice`);
    this.devices.add(device);
    const readOnly = reader.flag('the read-only mark');
    const readCap = (): number => (reader.number('the cap of a mount') || Infinity) - 1;
    const volume = tree.newVolume(device, readCap(), readCap());
    volume.readOnly = readOnly;
    const root = this.readNode(volume);
    if (!(root instanceof DirectoryNode)) throw reader.invalid('a root is not a directory');
    this.checkQuota(attachRoot(root, mountPoint));
    return root;
  }

  private readListing(directory: DirectoryNode): void {
    const { reader } = this;
    const { entries, volume } = directory;
    for (let count = reader.number('a count of entries'); count > 0; count--) {
      const name = reader.text('a name', MAX_NAME_BYTES);
      if (name === '.' || name === '..' || name.includes('/')) {
        throw reader.invalid('a name is "." or "..", or holds a slash');
      }
      if (entries.get(name)) throw reader.invalid('a name appears twice in one directory');
      const cookie = reader.number('a cookie', entries.nextCookie, MAX_COUNTER);
      attach(directory, name, this.readNode(volume), cookie);
      this.checkQuota(volume);
    }
    entries.nextCookie = reader.number('the next cookie', entries.nextCookie, MAX_COUNTER);
    if (!reader.flag('the mark of a mount')) return;
    if (directory === this.tree.root) throw reader.invalid('something is mounted on the root');
    this.readVolume(directory);
  }

  private readNode(volume: Volume): Inode {
    const { reader } = this;
    const tag = reader.number('the kind of a file', 0, Tag.link);
    const ino = reader.number('an inode number', 1, this.tree.nextIno - 1);
    const known = this.nodes.get(ino);
    if (tag === Tag.link) {
      const canLink = known?.volume === volume && !(known instanceof DirectoryNode);
      if (canLink && known.nlink < MAX_HARD_LINKS) return known;
      throw reader.invalid(`inode ${ino} cannot have this hard link`);
    }
    if (known) throw reader.invalid(`inode ${ino} appears twice`);

    const permissions = reader.number('a mode', 0, PERMISSION_BITS);
    const born = reader.time();
    const atime = reader.time();
    const mtime = reader.time();
    const ctime = reader.time();
    let node: Inode;
    if (tag === Tag.symlink) {
      const target = reader.text("a link's target", platforms.linux.maxPathBytes - 1);
      node = new SymlinkNode(volume, ino, target, born);
    } else if (tag === Tag.file) {
      node = new FileNode(volume, ino, permissions, born, readContents(reader));
    } else node = new DirectoryNode(volume, ino, permissions, born);
    node.setTimes(atime, mtime, ctime);
    if (node instanceof DirectoryNode) this.directories.push(node);
    this.nodes.set(ino, node);
    return node;
  }

  private checkQuota(volume: Volume): void {
    if (volume.quota.isExceeded) throw this.reader.invalid('a mount holds more than its cap');
    if (!this.tree.quota.isExceeded) return;
    const { maxBytes, maxInodes } = this.tree.quota;
    throw new SnapshotError(
      `This snapshot holds more than ${maxBytes} bytes or ${maxInodes} inodes.`,
    );
  }
}

function readContents(reader: Reader): Contents {
  const size = reader.number('the size of a file', 0, MAX_FILE_BYTES);
  const lastBlock = Math.ceil(size / BLOCK_BYTES) - 1;
  let count = reader.number('a count of blocks', 0, lastBlock + 1);
  if (size === 0) return Contents.EMPTY;
  const contents = new Contents();
  for (let next = 0; count > 0; count--) {
    const index = reader.number('the index of a block', next, lastBlock);
    const block = reader.bytes('a block', BLOCK_BYTES);
    if (index === 0 || block.length === BLOCK_BYTES) contents.write(block, index * BLOCK_BYTES);
    else if (block.length === 0) contents.reserve(index * BLOCK_BYTES, BLOCK_BYTES);
    else throw reader.invalid('a block is not whole');
    next = index + 1;
  }
  contents.resize(size);
  return contents;
}
