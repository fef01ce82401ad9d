import { IDIOMS as calls } from './calls.mjs';
import { IDIOMS as compiling } from './compiling.mjs';
import { IDIOMS as scaling } from './scaling.mjs';

/** @type {import('../workloads/catalogue.mjs').Case[]} */
export const IDIOMS = Object.entries({ scaling, calls, compiling }).flatMap(([group, idioms]) =>
  Object.keys(idioms).map((name) => ({ suite: 'own', group, name })),
);
