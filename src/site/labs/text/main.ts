import { mountLab } from '../../shared/lab/mount-lab.ts';
import { textLab } from './lab.ts';

await mountLab(textLab);
