import type { Characters } from './characters.js';

/** A pattern of ECMAScript. Its flags have been applied: no node depends on them. */
export type Term = Text | CharactersTerm | Anchor | Reference | Group | Lookaround | Repeat;

/** Sequences of terms, of which the first that matches is taken. */
export type Alternatives = readonly (readonly Term[])[];

interface Placed {
  /** Where the term starts in the user's pattern. */
  readonly at: number;
}

/** Characters of ASCII that stand for themselves in both syntaxes. No repeat has this as its term. */
export interface Text extends Placed {
  readonly kind: 'text';
  readonly text: string;
  readonly caseless: boolean;
}

/** One character of a set. */
export interface CharactersTerm extends Placed {
  readonly kind: 'characters';
  readonly characters: Characters;
}

/** A "folded" boundary is that of `iu`, where `ſ` and the Kelvin sign are word characters. */
export type AnchorName =
  | 'start'
  | 'end'
  | 'line start'
  | 'line end'
  | 'boundary'
  | 'no boundary'
  | 'folded boundary'
  | 'no folded boundary';

export interface Anchor extends Placed {
  readonly kind: 'anchor';
  readonly name: AnchorName;
}

export interface Reference extends Placed {
  readonly kind: 'reference';
  readonly target: number | string;
  readonly caseless: boolean;
  /** The groups of `target` that can be set when this is matched. `resolveReferences` fills it in. */
  groups: readonly number[];
  /** Whether one of those is sure to be set by then, and not to be empty. It is filled in too. */
  isNeverEmpty: boolean;
}

export interface Group extends Placed {
  readonly kind: 'group';
  /** Absent if the group does not capture. */
  readonly number?: number;
  readonly body: Alternatives;
}

export interface Lookaround extends Placed {
  readonly kind: 'lookaround';
  readonly behind: boolean;
  readonly negative: boolean;
  readonly body: Alternatives;
}

export interface Repeat extends Placed {
  readonly kind: 'repeat';
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  readonly term: Term;
}

export function someTerm(body: Alternatives, test: (term: Term) => boolean): boolean {
  const within = (term: Term): boolean =>
    test(term) || (term.kind === 'repeat' ? within(term.term) : 'body' in term && someTerm(term.body, test));
  return body.some((sequence) => sequence.some(within));
}
