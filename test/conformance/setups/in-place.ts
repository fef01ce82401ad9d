import { jitSwitches } from '../../../src/jit/switches.js';
import '../../string-builtins.js';

jitSwitches.alwaysInPlace = true;
