import { jitSwitches } from '../../../src/jit/switches.js';
import { windowSizes } from '../../../src/search/windows/sizes.js';
import { SMALL_PIECES } from '../../small-windows.js';

Object.assign(windowSizes, SMALL_PIECES);
jitSwitches.automatonAfter = 0;
