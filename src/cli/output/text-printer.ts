import { type Hit, replacementOf } from '../search/hits.js';
import { countLineFeeds } from '../search/lines.js';
import type { Lines } from '../search/passage.js';
import type { Settings } from '../settings.js';
import type { Printer } from './printer.js';
import type { Style } from './style.js';

/** Prints as grep does. */
export class TextPrinter implements Printer {
  constructor(
    private readonly file: string,
    private readonly showsName: boolean,
    private readonly settings: Settings,
    private readonly style: Style,
  ) {}

  selected(lines: Lines, hits: Iterable<Hit>): Iterable<string> {
    const { only, template } = this.settings;
    if (only !== undefined) return this.onlyMatches(lines, hits, only);
    if (template !== undefined || this.style.isColored) return this.markedLines(lines, hits);
    return [this.wholeLines(lines, ':')];
  }

  passed(lines: Lines): string[] {
    return [this.wholeLines(lines, '-')];
  }

  count(count: number): string {
    return `${this.namePrefix(':')}${count}\n`;
  }

  name(): string {
    return `${this.style.colored('file', this.file)}\n`;
  }

  binaryMatch(): string {
    return `Binary file ${this.style.plain(this.file)} matches\n`;
  }

  private wholeLines({ subject, start, end, line }: Lines, separator: string): string {
    return `${this.prefix(line, separator)}${this.style.plain(subject.slice(start, end))}\n`;
  }

  private *markedLines({ subject, start, end, line }: Lines, hits: Iterable<Hit>): Generator<string> {
    const { style } = this;
    yield this.prefix(line, ':');
    let done = start;
    for (const hit of hits) {
      yield style.plain(subject.slice(done, hit.start)) + style.colored('match', this.shown(hit, 0));
      done = hit.end;
    }
    // Under -M, a match may have taken the last line feed.
    if (done <= end) yield `${style.plain(subject.slice(done, end))}\n`;
    else if (this.settings.template !== undefined && !this.settings.passthru) yield '\n';
  }

  private *onlyMatches(lines: Lines, hits: Iterable<Hit>, group: number | string): Generator<string> {
    let { line, start: counted } = lines;
    for (const hit of hits) {
      line += countLineFeeds(lines.subject, counted, hit.start);
      counted = hit.start;
      const text = this.shown(hit, group);
      if (text === '') continue;
      yield this.prefix(line, ':') + this.style.colored('match', text) + (text.endsWith('\n') ? '' : '\n');
    }
  }

  private shown(hit: Hit, group: number | string): string {
    const { template } = this.settings;
    if (template !== undefined) return replacementOf(hit, template);
    const text: string | undefined =
      typeof group === 'number' ? hit.match.at(group) : hit.match.groups?.[group];
    return text ?? '';
  }

  private prefix(line: number, separator: string): string {
    const name = this.namePrefix(separator);
    return this.settings.lineNumbers ? name + this.field('line', String(line), separator) : name;
  }

  private namePrefix(separator: string): string {
    return this.showsName ? this.field('file', this.file, separator) : '';
  }

  private field(role: 'file' | 'line', text: string, separator: string): string {
    return this.style.colored(role, text) + this.style.colored('separator', separator);
  }
}
