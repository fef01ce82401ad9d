import { Pcre2 } from '../../core/constants.js';
import { PCRESyntaxError } from '../../core/errors.js';
import { errorMessage } from '../../core/strings.js';
import type { Program } from '../../patterns/program.js';
import type { Hit } from '../../search/outcome.js';
import type { Subject } from '../../search/subject.js';
import { applyCase, type CaseMode, type ChangeCase, simpleCase } from './letter-case.js';
import type { Part } from './parse.js';

/** Gives the text of a parsed template for each match. */
export class Expander {
  /** The text before the latest change of case, in runs. Converting may run a user's code, so it comes last. */
  private readonly runs: { readonly text: string; readonly mode: CaseMode }[] = [];
  private subject: Subject = '';
  private text = '';
  private mode: CaseMode = 'E';

  constructor(
    private readonly program: Program,
    private readonly template: string,
    private readonly parts: readonly Part[],
    private readonly unsetEmpty: boolean,
    private changeCase: ChangeCase | undefined,
  ) {}

  expand(subject: Subject, hit: Hit): string {
    this.subject = subject;
    this.text = '';
    this.add(this.parts, hit);
    if (this.runs.length === 0) return this.text;

    this.switchCase('E');
    const { facts, utf } = this.program;
    const change = (this.changeCase ??= simpleCase(facts));
    return this.runs.splice(0).reduce((all, { text, mode }) => all + applyCase(text, mode, utf, change), '');
  }

  private add(parts: readonly Part[], hit: Hit): void {
    const { subject } = this;
    for (const part of parts) {
      switch (part.kind) {
        case 'text':
          this.text += part.text;
          break;
        case 'group':
          this.addGroup(part, hit);
          break;
        case 'before':
          this.text += subject.slice(0, hit.start);
          break;
        case 'after':
          this.text += subject.slice(hit.end);
          break;
        case 'subject':
          this.text += subject.slice(0);
          break;
        case 'mark':
          this.text += hit.mark(this.program.facts.groupCount) ?? '';
          break;
        case 'case':
          this.switchCase(part.mode);
          break;
        case 'fault':
          throw this.error(part.code, part.offset);
      }
    }
  }

  private addGroup({ groups, ifSet, ifUnset, end }: Part & { kind: 'group' }, hit: Hit): void {
    const group = hit.firstSet(groups);
    if (group >= 0 && ifSet) this.add(ifSet, hit);
    else if (group >= 0) this.text += this.subject.slice(hit.startOf(group), hit.endOf(group));
    else if (ifUnset) this.add(ifUnset, hit);
    else if (!this.unsetEmpty) throw this.error(Pcre2.ERROR_UNSET, end);
  }

  private switchCase(mode: CaseMode): void {
    this.runs.push({ text: this.text, mode: this.mode });
    this.text = '';
    this.mode = mode;
  }

  private error(code: number, offset: number): PCRESyntaxError {
    const { program, template } = this;
    const before = program.asWritten(template.slice(0, offset));
    return new PCRESyntaxError(
      REASONS[code] ?? errorMessage(code),
      code,
      program.asWritten(template),
      before.length,
    );
  }
}

/** Where PCRE2's words would not tell what to do. */
const REASONS: Readonly<Record<number, string | undefined>> = {
  [Pcre2.ERROR_NOSUBSTRING]: 'the pattern has no such group',
  [Pcre2.ERROR_UNSET]: 'the group is unset (the option unsetEmpty allows that)',
};
