import { isUtf8 } from 'node:buffer';
import type { Path } from '../../glob/path.js';
import { nameOf } from '../input/sources.js';
import { decode } from '../lines.js';
import { type Hit, replacementOf } from '../match/hits.js';
import type { Settings } from '../settings.js';
import type { Output } from './output.js';
import type { Excerpt, Printer } from './printer.js';
import type { Style } from './style.js';

/** Prints one JSON object a line. */
export class JsonPrinter implements Printer {
  /** The fields that name the file. */
  private file = {};

  constructor(
    private readonly settings: Settings,
    private readonly style: Style,
    private readonly output: Output,
  ) {}

  enter(path: Path): void {
    const name = nameOf(path, this.settings.label);
    const isText = typeof name === 'string' || isUtf8(name);
    this.file = { file: String(name), fileBytes: isText ? undefined : name.toString('base64') };
  }

  /** It is written in pieces, since one line may hold millions of matches. */
  selected(excerpt: Excerpt): void {
    const { output, style } = this;
    const { start, hits } = excerpt.matches?.() ?? { start: 0, hits: [] };
    output.write(`${style.json({ ...this.file, ...this.fieldsOf(excerpt) }).slice(0, -1)},"matches":[`);
    let separator = '';
    for (const hit of hits) {
      output.write(separator + style.json(this.describe(hit, start)));
      separator = ',';
    }
    output.write(']}\n');
  }

  context(excerpt: Excerpt): void {
    this.record({ ...this.fieldsOf(excerpt), context: true });
  }

  gap(): void {
    // The line numbers show it.
  }

  count(count: number): void {
    this.record({ count });
  }

  name(): void {
    this.record({});
  }

  binaryMatch(): void {
    this.record({ binary: true });
  }

  private record(fields: object): void {
    this.output.write(`${this.style.json({ ...this.file, ...fields })}\n`);
  }

  private fieldsOf(excerpt: Excerpt): object {
    const { block, start, line } = excerpt;
    const offset = this.settings.byteOffsets ? block.offsetAt(start) : undefined;
    return { line, offset, text: decode(excerpt) };
  }

  private describe(hit: Hit, origin: number): object {
    const { match, pattern } = hit;
    const { template } = this.settings;
    const named = match.groups && Object.entries<string | undefined>(match.groups);
    return {
      match: match[0],
      start: hit.start - origin,
      end: hit.end - origin,
      pattern: pattern.line,
      captures: match.slice(1),
      groups: named && Object.fromEntries(named.map(([name, text]) => [name, text ?? null])),
      mark: match.mark,
      replacement: template === undefined ? undefined : replacementOf(hit, template),
    };
  }
}
