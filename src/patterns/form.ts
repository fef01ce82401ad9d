import type { Analysis } from '../jit/analyse.js';
import type { Variant } from '../jit/emit/target.js';
import { generate } from '../jit/generate.js';
import type { Resident } from './cache.js';
import { compiling } from './compile-time.js';
import { Routine } from './routine.js';

/** A pattern as the JIT has it for one way of reading subjects. Each variant is generated when it is first needed. */
export class Form {
  readonly first: Routine;
  readonly routines: Routine[] = [];
  private readonly byVariant: (Routine | undefined)[] = [];

  constructor(
    readonly analysis: Analysis,
    private readonly owner: Resident,
  ) {
    this.first = this.routine(analysis.firstVariant);
  }

  has(variant: Variant): boolean {
    return this.byVariant[variant] !== undefined;
  }

  routine(variant: Variant): Routine {
    return (this.byVariant[variant] ??= this.addRoutine(variant));
  }

  private addRoutine(variant: Variant): Routine {
    const code = compiling(() => generate(this.analysis, variant));
    const routine = new Routine(code, this.owner);
    this.routines.push(routine);
    return routine;
  }
}
