import type { Program } from '../../patterns/program.js';
import type { Hit } from '../../search/outcome.js';
import type { Subject } from '../../search/subject.js';
import { decodeUtf8, encodeUtf8 } from '../../core/utf8.js';
import { isBytes } from '../arguments/bytes.js';
import { toText } from '../arguments/coerce.js';
import { describe, isString } from '../arguments/validate.js';
import { Expander } from './expand.js';
import type { ChangeCase } from './letter-case.js';
import type { AnyTemplateOptions } from './options.js';
import { type Part, parseTemplate } from './parse.js';

export const QUOTING_TEMPLATE = 'a template that quotes what is outside a match';

/** Throws unless it is a template, or a function. */
export function checkTemplate(template: unknown, isForBytes: boolean | undefined): void {
  if (typeof template !== 'function' && !(isForBytes && isBytes(template)))
    isString(template, 'the template');
}

/** Gives the replacements for one pattern's matches. It works on text, so bytes are decoded as the pattern reads them. */
export class Replacer {
  private readonly template: string | ((match: unknown) => unknown);
  private expander: Expander | undefined = undefined;

  constructor(
    readonly program: Program,
    template: unknown,
    private readonly options: AnyTemplateOptions,
  ) {
    checkTemplate(template, program.spec.isForBytes);
    this.template = typeof template === 'function' ? (template as () => unknown) : this.textOf(template);
  }

  get needsMatch(): boolean {
    return typeof this.template !== 'string';
  }

  /** Whether the template can quote what lies outside a match. */
  get readsSubject(): boolean {
    return typeof this.template === 'string' && readsSubject(this.parse(this.template));
  }

  replacementFor(subject: Subject, hit: Hit, match: unknown): string {
    const { template } = this;
    return typeof template === 'string'
      ? (this.expander ??= this.expanderFor(template)).expand(subject, hit)
      : this.textOf(template(match));
  }

  private textOf(given: unknown): string {
    const { spec, stepsOverPairs } = this.program;
    if (!spec.isForBytes) return toText(given);
    const bytes = typeof given === 'string' ? encodeUtf8(given) : given;
    if (!isBytes(bytes))
      throw new TypeError(`a replacement must be a string or a Uint8Array, not ${describe(given)}`);
    return decodeUtf8(bytes, 0, bytes.length, stepsOverPairs);
  }

  private expanderFor(template: string): Expander {
    const { unsetEmpty = false, changeCase } = this.options;
    const change: ChangeCase | undefined = changeCase && ((run, to) => toText(changeCase(run, to)));
    return new Expander(this.program, template, this.parse(template), unsetEmpty, change);
  }

  private parse(template: string): Part[] {
    const { extended = false, unknownUnset = false, literal, partial } = this.options;
    if (literal) return [{ kind: 'text', text: template }];
    const { facts, utf, spec, stepsOverPairs } = this.program;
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
