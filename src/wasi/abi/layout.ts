import { isPair, isResult, parametersOf, RESULT_SIZES } from './signatures.ts';
import type { WasiCallName, WasmValue } from './signatures.ts';

type Width = 'u32' | 'u64' | 'i64';

/** A signature in the form that is quickest to apply, since that is done on every call. */
export interface Layout {
  /** One for each value that the guest passes. */
  readonly widths: readonly Width[];
  readonly results: readonly { readonly slot: number; readonly size: number }[];
}

const layouts = new Map<WasiCallName, Layout>();

export function layoutOf(call: WasiCallName): Layout {
  if (!layouts.has(call)) {
    const parameters = parametersOf(call);
    layouts.set(call, {
      widths: parameters.flatMap<Width>(({ kind }) => {
        if (kind === 'u64' || kind === 'i64') return [kind];
        if (kind === 'rights') return ['u64'];
        return isPair(kind) ? ['u32', 'u32'] : ['u32'];
      }),
      results: parameters.flatMap(({ kind, slot }) =>
        isResult(kind) ? [{ slot, size: RESULT_SIZES[kind] }] : [],
      ),
    });
  }
  return layouts.get(call)!;
}

/** Gives each value its proper width and sign in place, whatever the guest's import declared. */
export function normalize({ widths }: Layout, values: WasmValue[]): void {
  for (let slot = 0; slot < widths.length; slot++) {
    const value = values[slot] ?? 0;
    if (widths[slot] === 'u32') {
      values[slot] = (typeof value === 'number' ? value : Number(value)) >>> 0;
    } else if (typeof value !== 'bigint' || value < 0n) {
      values[slot] = widths[slot] === 'i64' ? BigInt(value) : BigInt.asUintN(64, BigInt(value));
    }
  }
}
