import { concatBytes } from '../../../text/helpers.ts';
import { utf16le, utf8, windows1252 } from '../../../text/index.ts';
import { contentOfString } from './editor/edits.ts';
import { defaultReading } from '../../../inspect/basics/index.ts';
import type { TextState } from './state.ts';

const misread = (text: string): string => `${windows1252.lossy(utf8.from(text).bytes)}`;

export const examples: readonly { readonly title: string; readonly state: TextState }[] = [
  {
    title: 'A little of everything',
    state: {
      bytes: concatBytes([utf8.from('Cafe\u0301 🇺🇸 👩🏽‍💻\np\u0430y\u200b 5').bytes, [0xe2, 0x82]]),
      reading: defaultReading,
    },
  },
  {
    title: 'How long is an emoji?',
    state: { ...contentOfString('🤦🏼‍♂️'), panel: 'lengths' },
  },
  {
    title: 'Cut in the wrong place',
    state: { ...contentOfString('Zoe\u0308 🟡🇳🇴 हिन्दी'), panel: 'cut', cut: 7 },
  },
  {
    title: 'Equal but different',
    state: {
      ...contentOfString('Ame\u0301lie\u00a0Poulain'),
      other: contentOfString('Amélie Poulain'),
      panel: 'compare',
    },
  },
  {
    title: 'Case and normal forms',
    state: { ...contentOfString('Straße İ ΟΔΟΣ ﬁ \u212b ²'), panel: 'forms' },
  },
  {
    title: 'A file name that lies',
    state: contentOfString('invoice\u202efdp.exe'),
  },
  {
    title: 'Mojibake',
    state: contentOfString(`Good café, and ${misread(misread('déjà vu'))} twice over`),
  },
  {
    title: 'Pasted from a terminal',
    state: contentOfString('0000000 357 273 277   o   k  \\r  \\n\n0000007'),
  },
  {
    title: 'A command that fails',
    state: contentOfString('git commit –-amend -m “Fix it”'),
  },
  {
    title: 'UTF-16 from Windows',
    state: {
      bytes: utf16le.from('\ufeff上一 🔥\r\n').bytes,
      reading: { encoding: utf16le.name, basis: 'bom' },
    },
  },
];
