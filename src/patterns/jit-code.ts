import { Analysis, type Compiled } from '../jit/analyse.js';
import { Reading } from '../jit/emit/target.js';
import { Shortcuts } from '../jit/shortcuts/shortcuts.js';
import type { Resident } from './cache.js';
import { Form } from './form.js';
import type { Routine } from './routine.js';

export interface JitOwner extends Resident {
  compiled(): Compiled;
}

/** What the short way needs, in one place. */
export interface PlainCode {
  readonly routine: Routine;
  readonly readsSurrogates: boolean;
  readonly readsAhead: boolean;
  readonly isAnchored: boolean;
  readonly skipsToEnd: boolean;
}

function plainCodeOf({ first, analysis }: Form): PlainCode {
  const { readsSurrogates, readsAhead, plan, tail } = analysis;
  return {
    routine: first,
    readsSurrogates,
    readsAhead,
    isAnchored: plan.anchored,
    skipsToEnd: tail < Infinity,
  };
}

/** All that the JIT has made of one pattern. */
export class JitCode {
  /** That for UTF-16, which also speaks for the pattern. */
  readonly analysis: Analysis;
  /** Present once it is generated, if a search can start on it and leaves nothing behind but its result. */
  plain: PlainCode | undefined = undefined;
  private knownShortcuts: Shortcuts | undefined = undefined;
  private readonly forms: (Form | undefined)[] = [undefined, undefined, undefined, undefined];
  private readonly failures: (Error | undefined)[] = [];

  /** Throws if the pattern is too large for the JIT. */
  constructor(private readonly owner: JitOwner) {
    this.analysis = new Analysis(owner.compiled(), Reading.UNITS);
  }

  get shortcuts(): Shortcuts {
    return (this.knownShortcuts ??= new Shortcuts(this.analysis));
  }

  has(reading: Reading): boolean {
    return this.forms[reading] !== undefined;
  }

  /** The form for a reading, or why there can be none. */
  form(reading: Reading): Form | Error {
    return this.forms[reading] ?? this.failures[reading] ?? this.addForm(reading);
  }

  routines(): Routine[] {
    return this.forms.flatMap((form) => form?.routines ?? []);
  }

  private addForm(reading: Reading): Form | Error {
    try {
      const analysis =
        reading === Reading.UNITS ? this.analysis : new Analysis(this.owner.compiled(), reading);
      const form = (this.forms[reading] = new Form(analysis, this.owner));
      if (reading === Reading.UNITS && analysis.isPlain) this.plain = plainCodeOf(form);
      return form;
    } catch (error) {
      return (this.failures[reading] = error as Error);
    }
  }
}
