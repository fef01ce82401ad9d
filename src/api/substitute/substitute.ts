import { Pcre2 } from '../../core/constants.js';
import { searchError } from '../../search/limits.js';
import type { Hit } from '../../search/outcome.js';
import { lengthOf, startFor, type Subject } from '../../search/subject.js';
import { isBytes } from '../arguments/bytes.js';
import { toText } from '../arguments/coerce.js';
import { Finder } from '../find.js';
import { Flag } from '../arguments/flags.js';
import type { PCREMatch } from '../results/match-array.js';
import type { Pattern } from '../pattern.js';
import { FIND_SCHEMA, type FindOptions } from '../arguments/search-options.js';
import { describe, isBoolean, isString, ofType, type Schema, validate } from '../arguments/validate.js';
import { Expander } from './expand.js';
import type { ChangeCase } from './letter-case.js';
import { ByteOutput, type Output, TextOutput } from './output.js';
import { type Part, parseTemplate } from './parse.js';

/** `'skip'` leaves this match as it is, and `'stop'` all later ones too. */
export type SubstituteVerdict = 'replace' | 'skip' | 'stop';

export interface SubstituteOptions<Match = PCREMatch, Text = string> extends FindOptions {
  /** Allows backslash escapes, case conversion, `${1:-default}` and `${1:+set:unset}`. */
  readonly extended?: boolean;
  /** Whether to replace every match. By default the `g` flag decides. */
  readonly global?: boolean;
  /** The template is plain text. */
  readonly literal?: boolean;
  /** A group that is unset gives the empty string, and not an error. */
  readonly unsetEmpty?: boolean;
  /** A group that the pattern lacks counts as unset, and is no error by itself. */
  readonly unknownUnset?: boolean;
  /** Gives only the replacements, joined. `partial` needs it. */
  readonly replacementOnly?: boolean;
  /** Sees each replacement before it is made. Returning nothing means `'replace'`. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  readonly review?: (match: Match, replacement: Text) => SubstituteVerdict | undefined | void;
  /** Does the work of `\U`, `\L`, `\u` and `\l`, as for a locale. */
  readonly changeCase?: ChangeCase;
}

type AnyOptions = SubstituteOptions<never, never>;

export const SUBSTITUTE_SCHEMA: Schema<AnyOptions> = {
  ...FIND_SCHEMA,
  extended: isBoolean,
  global: isBoolean,
  literal: isBoolean,
  unsetEmpty: isBoolean,
  unknownUnset: isBoolean,
  replacementOnly: isBoolean,
  review: ofType('function'),
  changeCase: ofType('function'),
};

/** A text in PCRE2's syntax, or a function that gives the replacement for a match as it is. */
export type Template<Text, Match> = Text | ((match: Match) => Text);

export function substitute(
  pattern: Pattern,
  subject: Subject,
  template: unknown,
  given?: AnyOptions,
): string | Uint8Array {
  const options = validate(given, SUBSTITUTE_SCHEMA);
  if (options.partial && !options.replacementOnly) throw new TypeError('partial needs replacementOnly');
  const substitution = new Substitution(pattern, template, options);
  const finder = new Finder(pattern, subject, options, true);
  return pattern.matcher.operation(() => {
    substitution.replaceMatches(finder);
    return substitution.take(finder, lengthOf(subject));
  });
}

/** Replaces the matches that a finder gives, all at once or as a stream comes in. Positions count from its start. */
export class Substitution {
  /** Whether it will replace no more. */
  isOver = false;
  private readonly output: Output;
  private readonly template: string | ((match: unknown) => unknown);
  private expander: Expander | undefined = undefined;
  /** How far the subject has gone into the output, and where the latest match ended. */
  private copied = 0;
  private passed: number;

  constructor(
    private readonly pattern: Pattern,
    template: unknown,
    private readonly options: AnyOptions,
  ) {
    const { spec, stepsOverPairs } = pattern.matcher.program;
    this.output = spec.isForBytes ? new ByteOutput(stepsOverPairs) : new TextOutput();
    if (typeof template !== 'function' && !(spec.isForBytes && isBytes(template)))
      isString(template, 'the template');
    this.template =
      typeof template === 'function' ? (template as () => unknown) : this.output.textOf(template);
    this.passed = options.start ?? 0;
  }

  /** Whether the template can quote what lies outside a match. */
  get readsSubject(): boolean {
    return typeof this.template === 'string' && readsSubject(this.parse(this.template));
  }

  replaceMatches(finder: Finder): void {
    const { global = (this.pattern.flagBits & Flag.GLOBAL) !== 0 } = this.options;
    while (!this.isOver) {
      const hit = finder.next();
      if (hit === null) return;
      this.isOver = this.replaceMatch(finder, hit) === 'stop' || !global;
    }
  }

  /** The result since the last call, given that no other match begins before `end` in the finder's subject. */
  take(finder: Finder, end: number): string | Uint8Array {
    this.copyUpTo(finder, end);
    return this.output.take(finder.subject);
  }

  private replaceMatch(finder: Finder, hit: Hit): SubstituteVerdict {
    const { output, template } = this;
    const { subject, offset } = finder;
    const { review } = this.options;
    const { start, end } = hit;
    if (hit.isPartial) throw searchError(Pcre2.ERROR_PARTIAL);
    // Starting inside a surrogate pair is the one harmless way for a match to begin before its search.
    const earliest = startFor(finder.pattern.matcher.program, subject, this.passed - offset);
    if (start < earliest || end < start) throw searchError(Pcre2.ERROR_BADSUBSPATTERN);
    this.passed = offset + end;

    const match = review !== undefined || typeof template !== 'string' ? finder.toMatch(hit) : undefined;
    const replacement =
      typeof template === 'string'
        ? (this.expander ??= this.expanderFor(template)).expand(subject, hit)
        : output.textOf(template(match));
    const verdict = review
      ? checkVerdict(review(match as never, output.present(replacement, subject) as never))
      : 'replace';
    if (verdict !== 'replace') return verdict;
    this.copyUpTo(finder, start);
    output.add(replacement);
    this.copied = offset + end;
    return verdict;
  }

  private copyUpTo({ subject, offset }: Finder, end: number): void {
    if (offset + end <= this.copied) return;
    if (!this.options.replacementOnly) this.output.copy(subject, this.copied - offset, end);
    this.copied = offset + end;
  }

  private expanderFor(template: string): Expander {
    const { unsetEmpty = false, changeCase } = this.options;
    const change: ChangeCase | undefined = changeCase && ((run, to) => toText(changeCase(run, to)));
    return new Expander(this.pattern.matcher.program, template, this.parse(template), unsetEmpty, change);
  }

  private parse(template: string): Part[] {
    const { extended = false, unknownUnset = false, literal, partial } = this.options;
    if (literal) return [{ kind: 'text', text: template }];
    const { facts, utf, spec, stepsOverPairs } = this.pattern.matcher.program;
    const maxCharacter = utf ? 0x10ffff : spec.isForBytes && !stepsOverPairs ? 0xff : 0xffff;
    return parseTemplate(template, {
      facts,
      maxCharacter,
      extended,
      unknownUnset,
      partial: partial !== undefined,
    });
  }
}

function readsSubject(parts: readonly Part[] = []): boolean {
  return parts.some((part) =>
    part.kind === 'group'
      ? readsSubject(part.ifSet) || readsSubject(part.ifUnset)
      : ['before', 'after', 'subject'].includes(part.kind),
  );
}

function checkVerdict(verdict: unknown): SubstituteVerdict {
  if (verdict === undefined) return 'replace';
  if (verdict === 'replace' || verdict === 'skip' || verdict === 'stop') return verdict;
  throw new TypeError(`review returned ${describe(verdict)}, and not 'replace', 'skip' or 'stop'`);
}
