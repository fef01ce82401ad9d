import type { Bracket } from '../bracket.js';

export interface GlobSyntax {
  readonly separator: string;
  /** What quotes the next character, or `''`. */
  readonly escape: string;
  readonly globstar: boolean;
  readonly crossSeparators: boolean;
  /** Whether a surrogate pair is one character. */
  readonly isUtf: boolean;
  readonly isCaseless: boolean;
}

export const DEFAULT_SYNTAX: GlobSyntax = {
  separator: '/',
  escape: '\\',
  globstar: true,
  crossSeparators: false,
  isUtf: true,
  isCaseless: false,
};

/** A glob without braces. */
export type Glob = readonly Part[];

export type Part =
  /** A character that stands for itself, the separator among them. */
  | { readonly kind: 'character'; readonly text: string }
  | { readonly kind: 'bracket'; readonly bracket: Bracket }
  /** `?` */
  | { readonly kind: 'any' }
  /** Any text without a separator. */
  | { readonly kind: 'star' }
  /** Any text at all. */
  | { readonly kind: 'globstar' }
  /** A `**` that is a whole name, and the separator after it: any number of folders, or none. */
  | { readonly kind: 'folders' }
  /** `@(a|b)`, or the same with `?`, `*`, `+` or `!`. */
  | { readonly kind: 'extglob'; readonly operator: string; readonly choices: readonly Glob[] };

export const spansNames = ({ kind }: Part): boolean => kind === 'globstar' || kind === 'folders';
