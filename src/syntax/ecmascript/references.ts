import { Pcre2 } from '../../core/constants.js';
import { PCRESyntaxError } from '../../core/errors.js';
import type { ParsedPattern } from './parse.js';
import type { Alternatives, Reference, Term } from './syntax.js';
import { mayBeEmpty } from './traits.js';

/**
 * Gives each reference the groups of its target that are matched before it. Any other group is unset there,
 * even in `(?:\1(a))+`, as each iteration unsets the groups inside it.
 */
export function resolveReferences(pattern: ParsedPattern, source: string): void {
  if (pattern.references.length === 0) return;
  const groupsByName = new Map<string, number[]>();
  for (const { name, group } of pattern.names)
    groupsByName.set(name, [...(groupsByName.get(name) ?? []), group]);
  const closed = new Set<number>();
  /** The groups that hold some text on every path to the place being visited. */
  const filled = new Set<number>();
  const filledInOrder: number[] = [];

  function groupsOf({ target, at }: Reference): readonly number[] {
    const groups = typeof target === 'string' ? groupsByName.get(target) : [target];
    if (groups !== undefined && groups[0] <= pattern.groupCount) return groups;
    throw new PCRESyntaxError(
      'reference to non-existent group',
      Pcre2.ERROR_BAD_SUBPATTERN_REFERENCE,
      source,
      at,
    );
  }

  function forgetFilledAfter(count: number): void {
    for (const group of filledInOrder.splice(count)) filled.delete(group);
  }

  function visitBody(body: Alternatives, backward: boolean): void {
    const filledBefore = filled.size;
    for (const sequence of body) {
      for (const term of backward ? sequence.toReversed() : sequence) visit(term, backward);
      if (body.length > 1) forgetFilledAfter(filledBefore);
    }
  }

  function visit(term: Term, backward: boolean): void {
    const filledBefore = filled.size;
    if (term.kind === 'reference') {
      term.groups = groupsOf(term).filter((group) => closed.has(group));
      term.isNeverEmpty = term.groups.some((group) => filled.has(group));
    } else if (term.kind === 'repeat') {
      visit(term.term, backward);
      if (term.min === 0) forgetFilledAfter(filledBefore);
    } else if (term.kind === 'lookaround') {
      visitBody(term.body, term.behind);
      if (term.negative) forgetFilledAfter(filledBefore);
    } else if (term.kind === 'group') {
      visitBody(term.body, backward);
      if (term.number !== undefined) close(term.number, term);
    }
  }

  function close(group: number, term: Term): void {
    closed.add(group);
    if (mayBeEmpty(term)) return;
    filled.add(group);
    filledInOrder.push(group);
  }

  visitBody(pattern.body, false);
}
