import type { Found } from '../../rules/rule.js';
import type { Matches } from '../../rules/rule-set.js';
import type { Schema } from '../arguments/validate.js';
import { TEMPLATE_SCHEMA } from '../substitute/options.js';
import { checkTemplate, Replacer } from '../substitute/replacer.js';
import { type Part, Substitution } from '../substitute/substitution.js';
import type { CompiledSet } from './compiled-set.js';
import { optionsOf, SET_FIND_SCHEMA } from './options.js';
import type { SetSubstituteOptions } from './types.js';

export type AnyOptions = SetSubstituteOptions<never, never>;

export const SET_SUBSTITUTE_SCHEMA = { ...SET_FIND_SCHEMA, ...TEMPLATE_SCHEMA } as Schema<AnyOptions>;

export function substituteBySet(
  set: CompiledSet,
  value: unknown,
  replacement: unknown,
  given: unknown,
): string | Uint8Array {
  const subject = set.subjectOf(value);
  const options = optionsOf(given, SET_SUBSTITUTE_SCHEMA, subject);
  const substitution = new SetSubstitution(set, replacement, options);
  const matches = set.ruleSet.findAll(subject, options);
  const describe = ({ rule, hit }: Found): unknown => set.describe(rule, subject, hit);
  set.operation(() => substitution.replaceMatches(matches, { subject, offset: 0 }, describe));
  return substitution.finish(subject);
}

/** A template is read when its rule first matches. */
export class SetSubstitution extends Substitution {
  private readonly replacers = new Map<number, Replacer>();
  private readonly templates: readonly unknown[] | undefined;

  constructor(
    private readonly set: CompiledSet,
    private readonly replacement: unknown,
    private readonly templateOptions: AnyOptions,
  ) {
    super(set.isForBytes, templateOptions, templateOptions.global ?? true);
    const templates = (this.templates = Array.isArray(replacement)
      ? [...(replacement as unknown[])]
      : undefined);
    const { length } = set.patterns;
    if (templates !== undefined && templates.length !== length)
      throw new RangeError(
        `there must be a template for each of the ${length} rules, not ${templates.length}`,
      );
    for (const template of templates ?? [replacement]) checkTemplate(template, set.isForBytes);
  }

  /** Whether some template can quote what lies outside a match. */
  get readsSubject(): boolean {
    return this.set.patterns.some((_, index) => this.replacerFor(index).readsSubject);
  }

  /**
   * @param part It may move on while a match is looked for.
   * @param describe Gives the match that a user's function sees.
   */
  replaceMatches(matches: Matches, part: Part, describe: (found: Found) => unknown): void {
    for (let found; !this.isOver && (found = matches.next()) !== undefined;) {
      const { rule, hit } = found;
      const replacer = this.replacerFor(rule.index);
      const match = this.needsMatch(replacer) ? describe(found) : undefined;
      this.replace({ subject: rule.view(part.subject), offset: part.offset }, hit, replacer, match);
    }
  }

  private replacerFor(index: number): Replacer {
    let replacer = this.replacers.get(index);
    if (replacer === undefined) {
      const template = this.templates === undefined ? this.replacement : this.templates[index];
      replacer = new Replacer(this.set.patterns[index].matcher.program, template, this.templateOptions);
      this.replacers.set(index, replacer);
    }
    return replacer;
  }
}
