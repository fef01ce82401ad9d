import { Analysis, type Compiled } from '../jit/analyse.js';
import { Reading, Variant } from '../jit/emit/target.js';
import { Shortcuts } from '../jit/shortcuts/shortcuts.js';
import type { Resident } from './cache.js';
import { compiling } from './compile-time.js';
import { Form } from './form.js';
import type { Routine } from './routine.js';

export interface JitOwner extends Resident {
  compiled(): Compiled;
}

/** All that the JIT has made of one pattern. */
export class JitCode {
  /** That for UTF-16, which also speaks for the pattern. */
  readonly analysis: Analysis;
  /** Present once it is generated, if a search can start on it and leaves nothing behind but its result. */
  plain: Routine | undefined = undefined;
  private knownShortcuts: Shortcuts | undefined = undefined;
  private readonly forms: (Form | undefined)[] = [undefined, undefined, undefined, undefined];
  private readonly failures: (Error | undefined)[] = [];

  /** Throws if the pattern is too large for the JIT. */
  constructor(private readonly owner: JitOwner) {
    this.analysis = this.analyse(Reading.UNITS);
  }

  get shortcuts(): Shortcuts {
    return (this.knownShortcuts ??= this.findShortcuts());
  }

  has(reading: Reading): boolean {
    return this.forms[reading] !== undefined;
  }

  /** Whether an ordinary search under a timeout needs nothing compiled. */
  get canBeTimed(): boolean {
    const { firstVariant } = this.analysis;
    return (
      this.forms[Reading.UNITS]?.has(firstVariant === Variant.FAST ? Variant.CAREFUL : firstVariant) === true
    );
  }

  /** The form for a reading, or why there can be none. */
  form(reading: Reading): Form | Error {
    return this.forms[reading] ?? this.failures[reading] ?? this.addForm(reading);
  }

  routines(): Routine[] {
    return this.forms.flatMap((form) => form?.routines ?? []);
  }

  private analyse(reading: Reading): Analysis {
    return compiling(() => new Analysis(this.owner.compiled(), reading));
  }

  private findShortcuts(): Shortcuts {
    return compiling(() => new Shortcuts(this.analysis));
  }

  private addForm(reading: Reading): Form | Error {
    try {
      const analysis = reading === Reading.UNITS ? this.analysis : this.analyse(reading);
      const form = (this.forms[reading] = new Form(analysis, this.owner));
      if (reading === Reading.UNITS && analysis.isPlain) this.plain = form.first;
      return form;
    } catch (error) {
      return (this.failures[reading] = error as Error);
    }
  }
}
