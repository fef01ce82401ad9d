import { jitSwitches } from '../../../src/jit/switches.js';

jitSwitches.functionBytes = 1;
