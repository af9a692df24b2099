import type { FileSystem } from '../../fs/index.ts';
import { concatBytes } from '../../text/index.ts';
import { shellLimits } from '../limits.ts';
import { isReadableDirectory, sortedEntries, statIfAny } from '../names/lookup.ts';
import { SLASH, toBytes } from '../names/paths.ts';
import { ShellError } from '../shell-error.ts';
import { expandBraces } from './braces.ts';
import { compilePattern, hasWildcard } from './wildcards.ts';
import { code, LAST_STATUS, wordBytes, type Word } from './word.ts';

export interface Surroundings {
  readonly fs: FileSystem;
  readonly lastStatus: number;
  pause(): Promise<void>;
}

/** Turns words into arguments. A wildcard that matches nothing stays as it was typed. */
export async function expand(words: Word[], surroundings: Surroundings): Promise<Uint8Array[]> {
  const expanded = new BoundedList();
  for (const typed of words) {
    for (const word of expandBraces(substitute(typed, surroundings.lastStatus))) {
      await surroundings.pause();
      const found = hasWildcard(word) ? await findMatches(word, surroundings) : [];
      for (const argument of found.length > 0 ? found : [wordBytes(word)]) expanded.add(argument);
    }
  }
  return expanded.items;
}

/** Fills in `$?`, and `~`, which is the root. */
function substitute(word: Word, lastStatus: number): Word {
  const status = [...toBytes(String(lastStatus))];
  const isHome = word[0] === code('~') && (word[1] ?? SLASH) === SLASH;
  return (isHome ? [SLASH, ...word.slice(2)] : word).flatMap((unit) =>
    unit === LAST_STATUS ? status : unit,
  );
}

async function findMatches(word: Word, { fs, pause }: Surroundings): Promise<Uint8Array[]> {
  let paths: Uint8Array[] = [new Uint8Array()];
  for (const [index, component] of splitAtSlashes(word).entries()) {
    const isMatch = hasWildcard(component) ? compilePattern(component) : undefined;
    const longer = new BoundedList();
    for (const path of paths) {
      const prefix = index === 0 ? path : concatBytes([path, [SLASH]]);
      await pause();
      if (!isMatch) longer.add(concatBytes([prefix, wordBytes(component)]));
      else if (isReadableDirectory(fs, prefix)) {
        for (const { nameBytes } of sortedEntries(fs, prefix)) {
          await pause();
          if (isMatch(nameBytes)) longer.add(concatBytes([prefix, nameBytes]));
        }
      }
    }
    paths = longer.items;
  }
  return paths.filter((path) => statIfAny(fs, path, { noFollow: true }));
}

function splitAtSlashes(word: Word): Word[] {
  const components: Word[] = [[]];
  for (const unit of word) {
    if ((unit & 0xff) === SLASH) components.push([]);
    else components[components.length - 1].push(unit);
  }
  return components;
}

class BoundedList {
  readonly items: Uint8Array[] = [];
  #bytes = 0;

  add(item: Uint8Array): void {
    const { words, wordBytes } = shellLimits;
    this.#bytes += item.length;
    if (this.items.push(item) <= words && this.#bytes <= wordBytes) return;
    throw new ShellError(
      `a command can have ${words.toLocaleString('en')} words, of ${wordBytes / 1e6} MB in all`,
    );
  }
}
