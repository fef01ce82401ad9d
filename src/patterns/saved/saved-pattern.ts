import type { Opening, Profile } from '../../jit/profile.js';
import type { Entry, Traits } from '../../jit/traits.js';
import type { Outline } from '../program.js';

/** A pattern in saved code. */
export interface SavedPattern {
  readonly module: WebAssembly.Module;
  readonly outline: Outline;
  readonly traits: Traits;
  /** Those that have an entry. */
  readonly kinds: readonly number[];
  entry(kind: number): Entry;
  profile(): Profile;
  opening(): Opening;
}

/** For the key of each pattern that has been loaded, a function that reads it. */
export const savedPatterns = new Map<string, () => SavedPattern>();
