import { errorMessage } from '../../shared/components/error-message.ts';
import { LinkError } from '../../shared/links/link-error.ts';
import type { LinkParams } from '../../shared/links/link-params.ts';
import { utf8 } from '../../../text/index.ts';
import {
  detect,
  defaultReading,
  encodingNamed,
  loadEncoder,
  nameForLabel,
} from '../../../inspect/basics/index.ts';
import { panelIds, type Content, type TextState } from './state.ts';

/** The state for `text=` or `hex=`, with `encoding=`, `panel=` and `compare=` if they are given. */
export async function stateFromLink(params: LinkParams): Promise<TextState | undefined> {
  const content = await contentFromLink(params);
  if (!content) return undefined;
  const compared = params.bytes('compare');
  const panel = params.text('panel') ?? (compared && 'compare');
  if (panel !== undefined && !panelIds.some((id) => id === panel)) {
    throw new LinkError(`This link's "panel" must be one of: ${panelIds.join(', ')}.`);
  }
  return {
    ...content,
    panel: panelIds.find((id) => id === panel),
    other: compared && { bytes: compared, reading: defaultReading },
  };
}

async function contentFromLink(params: LinkParams): Promise<Content | undefined> {
  const hex = params.text('hex');
  const text = params.bytes('text');
  const label = params.text('encoding');
  const encoding = label && nameForLabel(label.trim());
  if (label && !encoding) throw new LinkError('This link names an encoding that is not known.');
  const chosen = encoding ? ({ encoding, basis: 'chosen' } as const) : undefined;

  if (hex !== undefined) {
    // In a link made by a form, a plus stands for a space.
    const source = /^[\da-fx+]*$/i.test(hex) ? hex.replaceAll('+', ' ') : hex;
    const bytes = await bytesOfHex(source);
    return { bytes, reading: chosen ?? (await detect(bytes, 'spelt-out')) };
  }
  if (!text) return undefined;
  // Escapes that spell no UTF-8 can only be meant as the bytes themselves.
  if (!chosen || !utf8.isValid(text)) return { bytes: text, reading: chosen ?? defaultReading };
  await loadEncoder(chosen.encoding);
  const { bytes } = explaining('text', () => utf8.view(text).to(encodingNamed(chosen.encoding)));
  return { bytes, reading: chosen };
}

async function bytesOfHex(source: string): Promise<Uint8Array> {
  // The reader of pastes is heavy, and most links have plain pairs.
  if (/^(?:[\da-f]{2})*$|^[\da-f]{2}(?: [\da-f]{2})*$/i.test(source))
    return Uint8Array.from(source.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
  const { parseBytes } = await import('../../../inspect/notations/index.ts');
  return explaining('hex', () => parseBytes(source, 'hex').bytes);
}

function explaining<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new LinkError(`This link's "${name}" can't be read. ${errorMessage(error)}`);
  }
}
