import { configLoader } from '../parts/config-loader.ts';
import { raceFigure } from '../parts/race-figure.ts';

export default raceFigure(configLoader('throw'));
