// What the command needs to put the languages on a site.
import type { About, Packer } from './types.ts';

export * from './manifest.ts';

export interface Recipe {
  readonly id: string;
  readonly about: About;
  readonly pack: Packer;
}

const abouts = import.meta.glob<About>('./*/about.ts', { eager: true, import: 'default' });
const packers = import.meta.glob<Packer>('./*/pack.ts', { eager: true, import: 'default' });

export const recipes: readonly Recipe[] = Object.entries(abouts).map(([path, about]) => {
  const [, id] = path.split('/');
  return { id, about, pack: packers[`./${id}/pack.ts`] };
});
