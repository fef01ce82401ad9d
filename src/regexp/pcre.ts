import { patternFrom } from './construct.js';
import { Executable, patternOf } from './exec.js';
import { parseLiteral } from './literal.js';
import type { PCREOptions } from './options.js';

export class PCRE extends Executable {
  constructor(pattern: string | RegExp | PCRE, flags?: string, options?: PCREOptions) {
    super(patternFrom(pattern, flags, options));
  }

  static fromLiteral(literal: string, options?: PCREOptions): PCRE {
    const parsed = parseLiteral(literal);
    return new this(parsed.source, parsed.flags, { ...parsed.options, ...options });
  }

  get flags(): string {
    return patternOf(this).flags;
  }

  get source(): string {
    return patternOf(this).source;
  }

  get options(): PCREOptions {
    return patternOf(this).options;
  }
}
