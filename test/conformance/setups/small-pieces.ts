import { windowSizes } from '../../../src/search/windows/sizes.js';
import { SMALL_PIECES } from '../../small-windows.js';

Object.assign(windowSizes, SMALL_PIECES);
