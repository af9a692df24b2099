import { PERMISSION_BITS } from '../abi/stat.ts';
import type { Contents } from '../tree/contents.ts';
import { DirectoryNode, FileNode, SymlinkNode, type Inode } from '../tree/inode.ts';
import type { Tree } from '../tree/tree.ts';
import type { Volume } from '../tree/volume.ts';
import { Tag, Writer } from './format.ts';

export function saveTree(tree: Tree): Uint8Array<ArrayBuffer> {
  const writer = new Writer();
  const hardLinked = new Set<Inode>();
  const directories: DirectoryNode[] = [];

  function writeVolume({ device, readOnly, quota, root }: Volume): void {
    writer.number(device);
    writer.number(readOnly ? 1 : 0);
    for (const cap of [quota.maxBytes, quota.maxInodes]) {
      writer.number(cap >= Number.MAX_SAFE_INTEGER ? 0 : cap + 1);
    }
    writeNode(root);
  }

  function writeNode(node: Inode): void {
    const tag = hardLinked.has(node) ? Tag.link : tagOf(node);
    writer.number(tag);
    writer.number(node.ino);
    if (tag === Tag.link) return;
    writer.number(node.mode & PERMISSION_BITS);
    for (const time of [node.birthtime, node.atime, node.mtime, node.ctime]) writer.time(time);
    if (node instanceof DirectoryNode) directories.push(node);
    else if (node.nlink > 1) hardLinked.add(node);
    if (node instanceof SymlinkNode) writer.text(node.target);
    if (node instanceof FileNode) writeContents(writer, node.contents);
  }

  const { maxBytes, maxInodes, maxDescriptors } = tree.settings.limits;
  writer.text(tree.platform.name);
  for (const value of [maxBytes, maxInodes, maxDescriptors, tree.nextIno, tree.nextDevice]) {
    writer.number(value);
  }
  writeVolume(tree.root.volume);
  for (const { entries, mounted } of directories) {
    writer.number(entries.size);
    for (const { name, cookie, node } of entries.compact()) {
      writer.text(name);
      writer.number(cookie);
      writeNode(node);
    }
    writer.number(entries.nextCookie);
    writer.number(mounted ? 1 : 0);
    if (mounted) writeVolume(mounted);
  }
  return writer.finish();
}

function tagOf(node: Inode): number {
  if (node instanceof DirectoryNode) return Tag.directory;
  return node instanceof SymlinkNode ? Tag.symlink : Tag.file;
}

function writeContents(writer: Writer, contents: Contents): void {
  const blocks = contents.storedBlocks();
  writer.number(contents.size);
  writer.number(blocks.length);
  for (const [index, block] of blocks) {
    writer.number(index);
    writer.bytes(block);
  }
}
