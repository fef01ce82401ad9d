import { type Hit, replacementOf } from '../search/hits.js';
import type { Lines } from '../search/passage.js';
import type { Printer } from './printer.js';
import type { Style } from './style.js';

/** Prints one JSON object a line. */
export class JsonPrinter implements Printer {
  constructor(
    private readonly file: string,
    private readonly template: string | undefined,
    private readonly style: Style,
  ) {}

  *selected({ subject, start, end, line }: Lines, hits: Iterable<Hit>): Generator<string> {
    const fields = this.style.json({ file: this.file, line, text: subject.slice(start, end) });
    yield `${fields.slice(0, -1)},"matches":[`;
    let separator = '';
    for (const hit of hits) {
      yield separator + this.style.json(this.describe(hit, start));
      separator = ',';
    }
    yield ']}\n';
  }

  passed(lines: Lines): Iterable<string> {
    return this.selected(lines, []);
  }

  count(count: number): string {
    return this.record({ count });
  }

  name(): string {
    return this.record({});
  }

  binaryMatch(): string {
    return this.record({ binary: true });
  }

  private record(fields: object): string {
    return `${this.style.json({ file: this.file, ...fields })}\n`;
  }

  private describe(hit: Hit, origin: number): object {
    const { match, pattern } = hit;
    const named = match.groups && Object.entries<string | undefined>(match.groups);
    return {
      match: match[0],
      start: hit.start - origin,
      end: hit.end - origin,
      pattern: pattern.line,
      captures: match.slice(1),
      groups: named && Object.fromEntries(named.map(([name, text]) => [name, text ?? null])),
      mark: match.mark,
      replacement: this.template === undefined ? undefined : replacementOf(hit, this.template),
    };
  }
}
