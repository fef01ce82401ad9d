import type { Analysis } from '../jit/analyse.js';
import type { Variant } from '../jit/emit/target.js';
import { generate } from '../jit/generate.js';
import type { Resident } from './cache.js';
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

  routine(variant: Variant): Routine {
    let routine = this.byVariant[variant];
    if (routine === undefined) {
      routine = this.byVariant[variant] = new Routine(generate(this.analysis, variant), this.owner);
      this.routines.push(routine);
    }
    return routine;
  }
}
