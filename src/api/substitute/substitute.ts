import type { Subject } from '../../search/subject.js';
import { Flag } from '../arguments/flags.js';
import { FIND_SCHEMA, type FindOptions } from '../arguments/search-options.js';
import { type Schema, validate } from '../arguments/validate.js';
import { Finder } from '../find.js';
import type { Pattern } from '../pattern.js';
import type { PCREMatch } from '../results/match-array.js';
import { TEMPLATE_SCHEMA, type TemplateOptions } from './options.js';
import { Replacer } from './replacer.js';
import { Substitution } from './substitution.js';

export interface SubstituteOptions<Match = PCREMatch, Text = string>
  extends FindOptions, TemplateOptions<Match, Text> {}

type AnyOptions = SubstituteOptions<never, never>;

export const SUBSTITUTE_SCHEMA: Schema<AnyOptions> = { ...FIND_SCHEMA, ...TEMPLATE_SCHEMA };

export function substitute(
  pattern: Pattern,
  subject: Subject,
  template: unknown,
  given?: AnyOptions,
): string | Uint8Array {
  const options = validate(given, SUBSTITUTE_SCHEMA);
  if (options.partial && !options.replacementOnly) throw new TypeError('partial needs replacementOnly');
  const substitution = new PatternSubstitution(pattern, template, options);
  const finder = new Finder(pattern, subject, options, true);
  pattern.matcher.operation(() => substitution.replaceMatches(finder));
  return substitution.finish(subject);
}

export class PatternSubstitution extends Substitution {
  readonly replacer: Replacer;

  constructor({ matcher: { program }, flagBits }: Pattern, template: unknown, options: AnyOptions) {
    super(program.spec.isForBytes, options, options.global ?? (flagBits & Flag.GLOBAL) !== 0);
    this.replacer = new Replacer(program, template, options);
  }

  replaceMatches(finder: Finder): void {
    const { replacer } = this;
    for (let hit; !this.isOver && (hit = finder.next()) !== null;) {
      this.replace(finder, hit, replacer, this.needsMatch(replacer) ? finder.toMatch(hit) : undefined);
    }
  }
}
