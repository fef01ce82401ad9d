import { windowSizes } from '../src/search/window-sizes.js';
import { SMALL_WINDOWS } from './small-windows.js';

Object.assign(windowSizes, SMALL_WINDOWS);
