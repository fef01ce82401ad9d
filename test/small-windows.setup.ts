import { windowSizes } from '../src/search/windows/sizes.js';
import { SMALL_WINDOWS } from './small-windows.js';

Object.assign(windowSizes, SMALL_WINDOWS);
