import { parseArgs } from '@pkgjs/parseargs';
import assert from 'assert';
import * as inspector from 'node-inspect-extracted';
import olderUtil from 'util';
import { errnoName } from '../../../../fs/index.ts';
import { checkFunction } from '../../../../node/process/index.ts';
import { coded } from '../errors.ts';

const { format, formatWithOptions, inspect, stripVTControlCharacters } = inspector;
const custom = Symbol.for('nodejs.util.promisify.custom');

function promisify(original: (...args: unknown[]) => void): unknown {
  checkFunction(original, 'callback');
  function promised(this: unknown, ...args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      original.call(this, ...args, (error: unknown, result: unknown) => {
        if (error) reject(error);
        else resolve(result);
      });
    });
  }
  return Reflect.get(original, custom) ?? promised;
}

function isDeepStrictEqual(a: unknown, b: unknown): boolean {
  try {
    assert.deepStrictEqual(a, b, 'The message is given so that no diff is made.');
    return true;
  } catch (error) {
    if (error instanceof assert.AssertionError) return false;
    throw error;
  }
}

function styleText(styles: string | string[], text: string): string {
  return [styles].flat().reduceRight((inner, style) => {
    const codes = Reflect.get(inspect.colors, style);
    if (!codes) throw coded('ERR_INVALID_ARG_VALUE', new TypeError(`No style is named ${style}.`));
    return `\x1b[${codes[0]}m${inner}\x1b[${codes[1]}m`;
  }, text);
}

/** A name, and then a value in one of three kinds of quotes, or bare up to a comment. */
const ASSIGNMENT =
  /^[ \t]*(?:export )?([^\s=#]+)[ \t]*=[ \t]*(?:"([^"]*)"|'([^']*)'|`([^`]*)`|([^#\n]*))/gm;

export function parseEnv(text: string): Record<string, string> {
  const pairs = [...text.replaceAll('\r', '').matchAll(ASSIGNMENT)].map(
    ([, name, double, single, back, bare]) => [
      name,
      double?.replaceAll('\\n', '\n') ?? single ?? back ?? bare.trim(),
    ],
  );
  return Object.fromEntries(pairs);
}

/** `node:util`. The package follows an old Node, so the parts that have moved on are replaced. */
export const util = {
  ...olderUtil,
  format,
  formatWithOptions,
  inspect,
  stripVTControlCharacters,
  styleText,
  parseArgs,
  parseEnv,
  promisify: Object.assign(promisify, { custom }),
  isDeepStrictEqual,
  getSystemErrorName: (errno: number) => errnoName(errno) ?? `Unknown system error ${errno}`,
  toUSVString: (text: string) => String(text).toWellFormed(),
  TextDecoder,
  TextEncoder,
};
