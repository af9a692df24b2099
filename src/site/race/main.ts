import { mountLab } from '../lab/mount-lab.ts';
import { raceLab } from './lab.ts';

await mountLab(raceLab);
