import { mountLab } from '../lab/mount-lab.ts';
import { playLab } from './lab.ts';

await mountLab(playLab);
