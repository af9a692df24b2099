import type { Attachment } from '../../../embed/messages.ts';
import { FileSystem } from '../../../fs/index.ts';
import { languageOfFile } from '../../../languages/catalogue.ts';
import { decodeSource, toBytes, workspaceLimits } from '../../../shell/index.ts';
import { errorMessage } from '../components/error-message.ts';
import { stateInFragment } from '../links/lab-link.ts';
import { LinkParams } from '../links/link-params.ts';
import { formatSize } from '../workspace/limits.ts';
import { addItems } from '../workspace/transfer/add-items.ts';
import type { Item } from '../workspace/transfer/item.ts';
import { askHost } from './host-page.ts';
import type { Attached, Lab } from './lab.ts';

type Loaded = Attachment & { bytes: Uint8Array<ArrayBuffer> };

/** The state of an embed whose element has more to give than its link holds. */
export async function stateWithAttachments<State>(lab: Lab<State>, link: string): Promise<State> {
  const contentName = new LinkParams(link).text('attached');
  const all = await Promise.all((await askHost()).map(read));
  const [source, program] = (['src', 'program'] as const).map((role) => onlyOne(all, role));
  const isWasm = String.fromCharCode(...(program?.bytes.subarray(0, 4) ?? [])) === '\0asm';

  // The inspector is the one lab that wants a file's bytes just as they are.
  if (source && lab.kind === 'text') link += `&text=${percentEncode(source.bytes)}`;
  else if (source) link += `&${contentName}=${encodeURIComponent(textOf(source))}`;
  if (program && !isWasm) link += `&code=${encodeURIComponent(textOf(program))}`;
  const language = languageOfFile((program ?? source)?.name ?? '');
  if (language) link += `&lang=${language.id}`;
  const state = await stateInFragment(lab, link);

  const attached: Attached = {
    files: await fileSystemOf(all),
    written: all.filter(({ role }) => role === 'file').map(({ name }) => name),
    wasm: isWasm ? new File([program!.bytes], baseName(program!.name)) : undefined,
    params: new LinkParams(link),
  };
  const hasMore = attached.files || attached.wasm;
  if ((hasMore && !lab.attach) || (program && lab.kind === 'text')) {
    throw new Error(`The ${lab.kind} lab takes no files and no program. Use "src".`);
  }
  return hasMore ? lab.attach!(state, attached) : state!;
}

async function read(attachment: Attachment): Promise<Loaded> {
  const { name, data } = attachment;
  const { maxBytes } = workspaceLimits;
  if (data.size > maxBytes) throw new Error(`${name} is over ${formatSize(maxBytes)}.`);
  return { ...attachment, bytes: new Uint8Array(await data.arrayBuffer()) };
}

function onlyOne(all: Loaded[], wanted: Attachment['role']): Loaded | undefined {
  const [first, second] = all.filter(({ role }) => role === wanted);
  if (second) throw new Error(`It is given more than one ${wanted}.`);
  return first;
}

function textOf({ name, bytes }: Loaded): string {
  try {
    return decodeSource(bytes).replaceAll('\r\n', '\n');
  } catch (error) {
    throw new Error(`${name}: ${errorMessage(error)}`, { cause: error });
  }
}

/** The zip's files, and then those that are given one by one. */
async function fileSystemOf(all: Loaded[]): Promise<FileSystem | undefined> {
  const zip = onlyOne(all, 'files');
  const files = all.filter(({ role }) => role === 'file');
  if (!zip && files.length === 0) return undefined;
  const fs = new FileSystem({ limits: workspaceLimits });
  if (zip) {
    const { importFiles } = await import('../workspace/transfer/index.ts');
    await importFiles(fs, [new File([zip.bytes], 'files.zip')]);
  }
  addItems(fs, files.map(itemOf), '/');
  return fs;
}

function itemOf({ name, bytes }: Loaded): Item {
  if (name === '') throw new Error('A "data-file" needs the path of its file.');
  return { path: toBytes(name), kind: name.endsWith('/') ? 'directory' : 'file', data: bytes };
}

function baseName(url: string): string {
  return /[^/]*$/.exec(url.replace(/[?#].*/s, ''))![0];
}

function percentEncode(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join('');
}
