import { mountLab } from '../../shared/lab/mount-lab.ts';
import { playLab } from './lab.ts';

await mountLab(playLab);
