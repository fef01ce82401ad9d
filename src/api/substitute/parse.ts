import type { Facts } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';
import { readEscape } from './escapes.js';
import type { CaseMode } from './letter-case.js';
import { Reader, TemplateFault } from './reader.js';

const MAX_NESTING = 10;

export type Part =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'before' | 'after' | 'subject' | 'mark' }
  | { readonly kind: 'case'; readonly mode: CaseMode }
  /** The first of `groups` that is set. Without `ifSet`, its text. Without `ifUnset`, one has to be set. */
  | {
      readonly kind: 'group';
      readonly groups: readonly number[];
      readonly ifSet: readonly Part[] | undefined;
      readonly ifUnset: readonly Part[] | undefined;
      readonly end: number;
    }
  /** As in PCRE2, a fault counts only once a match gets that far in the template. */
  | { readonly kind: 'fault'; readonly code: number; readonly offset: number };

export interface TemplateSyntax {
  readonly facts: Facts;
  /** The highest character that the result can hold. */
  readonly maxCharacter: number;
  readonly extended: boolean;
  readonly unknownUnset: boolean;
  /** Whether the subject may be incomplete, which rules out `$'` and `$_`. */
  readonly partial: boolean;
}

export function parseTemplate(template: string, syntax: TemplateSyntax): Part[] {
  return new Parser(template, 0, syntax, 0).parse();
}

class Parser {
  private readonly reader: Reader;

  constructor(
    text: string,
    start: number,
    private readonly syntax: TemplateSyntax,
    private readonly depth: number,
  ) {
    this.reader = new Reader(text, start, (syntax.facts.options & Pcre2.UTF) !== 0, syntax.maxCharacter);
  }

  parse(): Part[] {
    const parts: Part[] = [];
    try {
      while (this.reader.remaining > 0) parts.push(this.part());
    } catch (error) {
      if (!(error instanceof TemplateFault)) throw error;
      parts.push({ kind: 'fault', code: error.code, offset: error.offset });
    }
    return parts;
  }

  private part(): Part {
    const { reader } = this;
    const { extended } = this.syntax;
    if (reader.skips('$')) return this.dollar();
    if (extended && reader.skips('\\')) return this.backslash();
    return { kind: 'text', text: reader.read(extended ? /[^$\\]+/y : /[^$]+/y) };
  }

  private dollar(): Part {
    const { reader, syntax } = this;
    if (reader.skips('$')) return { kind: 'text', text: '$' };
    if (reader.skips('&')) return this.group([0]);
    if (reader.skips('`')) return { kind: 'before' };
    const rest = reader.read(/['_]/y);
    if (rest !== '' && syntax.partial) throw reader.fault(Pcre2.ERROR_PARTIALSUBS);
    if (rest !== '') return { kind: rest === '_' ? 'subject' : 'after' };
    if (!reader.sees('+{') && reader.skips('+')) {
      const { groupCount } = syntax.facts;
      return this.group(this.known(Array.from({ length: groupCount }, (_, i) => groupCount - i)));
    }
    if (reader.skips('<')) return this.angledName(Pcre2.ERROR_BADREPLACEMENT);
    return this.reference(reader.skips('{'));
  }

  private reference(isBraced: boolean): Part {
    const { reader } = this;
    if (reader.skips('*')) {
      const name = reader.readName();
      if (isBraced) this.closeBrace();
      if (name !== 'MARK') throw reader.fault(Pcre2.ERROR_BADREPLACEMENT);
      return { kind: 'mark' };
    }
    const target = this.number() ?? reader.readName();
    if (isBraced && this.syntax.extended && reader.remaining > 2 && reader.skips(':'))
      return this.choice(target);
    if (isBraced) this.closeBrace();
    return this.group(this.resolve(target));
  }

  /** Gives up at the first further digit that makes the number too large, which is where PCRE2 points. */
  private number(): number | undefined {
    const { reader, syntax } = this;
    const start = reader.at;
    const digits = reader.read(/\d*/y);
    let number = 0;
    for (let i = 0; i < digits.length; i++) {
      number = 10 * number + Number(digits[i]);
      if (i > 0 && number > syntax.facts.groupCount && !syntax.unknownUnset) {
        throw new TemplateFault(Pcre2.ERROR_NOSUBSTRING, start + i);
      }
    }
    return digits === '' ? undefined : number;
  }

  /** `${1:-default}` or `${1:+set:unset}`, from after the first colon. */
  private choice(target: number | string): Part {
    const { reader } = this;
    const isDefault = reader.skips('-');
    if (!isDefault && !reader.skips('+')) throw reader.fault(Pcre2.ERROR_BADSUBSTITUTION);
    const first = this.branch(isDefault ? '}' : ':}');
    const second = reader.skips(':') ? this.branch('}') : [];
    reader.at++;
    const groups = this.resolve(target);
    const tooDeep: Part[] | undefined =
      this.depth < MAX_NESTING
        ? undefined
        : [{ kind: 'fault', code: Pcre2.ERROR_BADREPLACEMENT, offset: reader.at }];
    return isDefault
      ? this.group(groups, undefined, tooDeep ?? first)
      : this.group(groups, tooDeep ?? first, tooDeep ?? second);
  }

  /** The end of a branch is found first, by braces alone. The reader stays on it. */
  private branch(terminators: string): Part[] {
    const { reader, syntax, depth } = this;
    const start = reader.at;
    for (let nesting = 0; nesting > 0 || !terminators.includes(reader.text[reader.at]);) {
      if (reader.remaining === 0) throw reader.fault(Pcre2.ERROR_REPMISSINGBRACE);
      if (reader.skips('${')) nesting++;
      else if (reader.skips('}')) nesting--;
      else if (!reader.skips('\\')) reader.at++;
      else if (reader.read(/[LlUu]/y) === '' && readEscape(reader, syntax.facts).kind === 'quote')
        this.quoted();
    }
    return depth < MAX_NESTING
      ? new Parser(reader.text.slice(0, reader.at), start, syntax, depth + 1).parse()
      : [];
  }

  private backslash(): Part {
    const { reader } = this;
    const mode = reader.read(/(?:u\\L|l\\U)(?=[^])|[LlUu]/y).replace('\\', '');
    if (mode !== '') return { kind: 'case', mode: mode as CaseMode };

    const escape = readEscape(reader, this.syntax.facts);
    switch (escape.kind) {
      case 'text':
        return escape;
      case 'group':
        return this.group(this.resolve(escape.group));
      case 'name':
        reader.at++;
        return this.angledName(Pcre2.ERROR_BADREPESCAPE);
      case 'quote':
        return { kind: 'text', text: this.quoted() };
      case 'end':
        return { kind: 'case', mode: 'E' };
    }
  }

  private quoted(): string {
    const text = this.reader.read(/[^]*?(?=\\E|$)/y);
    this.reader.skips('\\E');
    return text;
  }

  private angledName(faultCode: number): Part {
    const name = this.reader.readName(faultCode);
    if (!this.reader.skips('>')) throw this.reader.fault(faultCode);
    return this.group(this.resolve(name));
  }

  private closeBrace(): void {
    if (!this.reader.skips('}')) throw this.reader.fault(Pcre2.ERROR_REPMISSINGBRACE);
  }

  private resolve(target: number | string): number[] {
    const { groupCount, names } = this.syntax.facts;
    if (typeof target === 'number') return this.known(target <= groupCount ? [target] : []);
    return this.known(names.filter(({ name }) => name === target).map(({ group }) => group));
  }

  private known(groups: number[]): number[] {
    if (groups.length === 0 && !this.syntax.unknownUnset) throw this.reader.fault(Pcre2.ERROR_NOSUBSTRING);
    return groups;
  }

  private group(groups: number[], ifSet?: Part[], ifUnset?: Part[]): Part {
    return { kind: 'group', groups, ifSet, ifUnset, end: this.reader.at };
  }
}
