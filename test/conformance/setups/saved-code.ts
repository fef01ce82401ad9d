import { useOnlySavedCode } from '../../saved/host.js';

useOnlySavedCode();
