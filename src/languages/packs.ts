// What the command needs to put the languages on a site, and to run them.
import type { About, Packer, Toolchain } from './types.ts';

export * from './manifest.ts';
export type * from './types.ts';

export interface Recipe {
  readonly id: string;
  readonly about: About;
  readonly pack: Packer;
  loadToolchain(): Promise<Toolchain>;
}

const abouts = import.meta.glob<About>('./*/about.ts', { eager: true, import: 'default' });
const packers = import.meta.glob<Packer>('./*/pack.ts', { eager: true, import: 'default' });
const toolchains = import.meta.glob<Toolchain>('./*/toolchain.ts', { import: 'default' });

export const recipes: readonly Recipe[] = Object.entries(abouts).map(([path, about]) => {
  const [, id] = path.split('/');
  return {
    id,
    about,
    pack: packers[`./${id}/pack.ts`],
    loadToolchain: toolchains[`./${id}/toolchain.ts`],
  };
});
