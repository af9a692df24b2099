import { mountLab } from '../lab/mount-lab.ts';
import { textLab } from './lab.ts';

await mountLab(textLab);
