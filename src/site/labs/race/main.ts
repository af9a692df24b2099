import { mountLab } from '../../shared/lab/mount-lab.ts';
import { raceLab } from './lab.ts';

await mountLab(raceLab);
