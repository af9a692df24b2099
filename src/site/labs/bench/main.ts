import { mountLab } from '../../shared/lab/mount-lab.ts';
import { snippetLab } from '../../shared/lab/snippet-lab.ts';
import BenchLab from './BenchLab.svelte';

await mountLab({
  kind: 'bench',
  component: BenchLab,
  ...snippetLab(() => import('./examples.ts')),
});
