// The languages are too large for the package, so they are made from its optional peers when needed.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { editionOf, folderOf, installCommandOf, MANIFEST_FILE } from '../languages/packs.ts';
import { recipes } from '../languages/packs.ts';
import type { About, Kit, Manifest, Recipe, Toolchain } from '../languages/packs.ts';
import { UsageError } from './usage-error.ts';

/** Before compression. It keeps each file far below the 25 MB that some hosts take, and a retry short. */
const PIECE_BYTES = 16 * 2 ** 20;

/** Files by their paths from the site's root. */
type Files = Map<string, Uint8Array>;

const packed = new Map<Recipe, Promise<Files>>();

/** The files of every language whose package is installed. */
export async function languageFiles(): Promise<Files> {
  const all = await Promise.all(recipes.map(filesOf));
  return new Map(all.flatMap((files) => [...files]));
}

/** A line for each language that the site will be without, which says how to add it. */
export function missingLanguages(): string[] {
  return recipes
    .filter((recipe) => !packageFolderOf(recipe))
    .map(({ about }) => `Without ${about.engine}. To add it: ${installCommandOf(about)}`);
}

/** A language, ready to run in this process. Throws what to install if its package is missing. */
export async function openLanguage(
  id: string,
): Promise<{ kit: Kit; toolchain: Toolchain; about: About }> {
  const recipe = recipes.find((one) => one.id === id)!;
  const { about, pack } = recipe;
  const folder = packageFolderOf(recipe);
  if (!folder)
    throw new UsageError(`This needs ${about.engine}. To add it: ${installCommandOf(about)}`);
  const { module, data } = await pack((path) => readFile(join(folder, path)));
  const kit = { module: await WebAssembly.compile(module as Uint8Array<ArrayBuffer>), data };
  return { kit, toolchain: await recipe.loadToolchain(), about };
}

/** Answers a request for one of those files, and passes on any other. */
export function serveLanguages(
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
): void {
  const path = (request.url ?? '').split('?')[0].slice(1);
  const recipe = recipes.find(({ id }) => path.startsWith(folderOf(id)));
  if (!recipe) return next();
  filesOf(recipe).then(
    (files) => {
      const bytes = files.get(path);
      if (!bytes) return next();
      const type = path.endsWith('.json') ? 'application/json' : 'application/octet-stream';
      response.writeHead(200, { 'Content-Type': type, 'Content-Length': bytes.length }).end(bytes);
    },
    (error: Error) => {
      console.error(`stdlab: ${recipe.about.source.name} could not be read: ${error.message}`);
      packed.delete(recipe);
      response.writeHead(500).end();
    },
  );
}

async function filesOf(recipe: Recipe): Promise<Files> {
  const folder = packageFolderOf(recipe);
  if (!folder) return new Map();
  if (!packed.has(recipe)) packed.set(recipe, packFrom(folder, recipe));
  return packed.get(recipe)!;
}

/** Only the pinned version will do. A package's `exports` may hide its files from `resolve`. */
function packageFolderOf({ about: { source } }: Recipe): string | undefined {
  const isPinned = (manifest: string): boolean =>
    existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === source.version;
  return [import.meta.url, join(process.cwd(), 'package.json')]
    .flatMap((from) => createRequire(from).resolve.paths(source.name) ?? [])
    .map((modules) => join(modules, source.name))
    .find((folder) => isPinned(join(folder, 'package.json')));
}

async function packFrom(folder: string, { id, about, pack }: Recipe): Promise<Files> {
  const files: Files = new Map();
  async function addPiece(bytes: Uint8Array): Promise<Manifest['module'][number]> {
    const compressed = await promisify(gzip)(bytes);
    const file = `${createHash('sha256').update(compressed).digest('hex').slice(0, 16)}.pack`;
    files.set(folderOf(id) + file, compressed);
    return { file, size: compressed.length };
  }
  const addPieces = (bytes: Uint8Array): Promise<Manifest['module']> =>
    Promise.all(
      Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) =>
        addPiece(bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES)),
      ),
    );

  const kit = await pack((path) => readFile(join(folder, path)));
  const [module, data] = await Promise.all([addPieces(kit.module), addPieces(kit.data)]);
  const manifest: Manifest = { edition: editionOf(about), module, data };
  return files.set(folderOf(id) + MANIFEST_FILE, Buffer.from(JSON.stringify(manifest)));
}
