import { counted } from '../../shared/components/counts.ts';
import type { Lab } from '../../shared/lab/lab.ts';
import { isSameState } from '../../shared/lab/same-state.ts';
import { examples } from './examples.ts';
import { stateFromLink } from './link.ts';
import { defaultReading, encodingNamed } from '../../../inspect/basics/index.ts';
import { textStateSchema, type TextState } from './state.ts';
import TextLab from './TextLab.svelte';

const summaryBytes = 120;

export const textLab: Lab<TextState> = {
  kind: 'text',
  schema: textStateSchema,
  component: TextLab,
  opening: () => examples[0].state,
  fromLink: stateFromLink,
  summarise({ bytes, reading, fileName }) {
    const start = encodingNamed(reading.encoding).lossy(bytes.subarray(0, summaryBytes));
    const words = (fileName ?? start.toString()).replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]+/gu, ' ');
    return words.trim() || counted(bytes.length, 'byte');
  },
  embedContent(state) {
    const { bytes, reading } = state;
    const text = encodingNamed(reading.encoding).lossy(bytes);
    const isPlain = isSameState(state, { bytes, reading: defaultReading });
    return { text: text.toString(), exact: isPlain && text.isWellFormed() };
  },
};
