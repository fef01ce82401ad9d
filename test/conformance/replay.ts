// Does through the public API what pcre2test does with a pattern and its subjects, and writes down the results.
import type { Callout, DfaMatch, PCREMatch } from '../../src/index.js';
import { inventedCase, pad, tracingCallout, tracingReview, type Transcript } from './callouts.js';
import { errorLine } from './expected.js';
import { construct, type Searcher, type Width } from './libraries.js';
import { findOptionsOf, flagsOf, type Modifiers, optionsOf } from './modifiers.js';
import type { PatternCase } from './test-file.js';
import { decode, patternBytes, show } from './text.js';

export type Engine = 'interpreter' | 'jit';

/** pcre2test shows this many groups unless told otherwise. */
const DEFAULT_GROUPS = 15;

export class Replay {
  readonly re: Searcher;
  readonly utf: boolean;
  private readonly source: string;
  private callout: Callout = () => 'continue';
  private latestPartial: DfaMatch | undefined;

  /** Throws if the pattern does not compile. */
  constructor(
    { text, modifiers }: PatternCase,
    engine: Engine,
    private readonly width: Width,
  ) {
    this.source = decode(patternBytes(text, modifiers), width === 16 && modifiers.has('utf'));
    // A pattern without a callout function takes other paths, which are the ones that most users are on.
    const hasCallouts = modifiers.has('auto_callout') || this.source.includes('(?C');
    const callout: Callout | undefined = hasCallouts ? (event) => this.callout(event) : undefined;
    const options = { ...optionsOf(modifiers), engine, callout };
    this.re = construct(width, this.source, flagsOf(modifiers), modifiers, options);
    this.utf = this.re.info.utf;
  }

  facts(): string[] {
    const { groupCount, maxLookbehind, names, mayMatchEmpty, minLength } = this.re.info;
    const isStudied = !this.re.options.noStartOptimize && !this.source.includes('(*NO_START_OPT)');
    return [
      `Capture group count = ${groupCount}`,
      ...(maxLookbehind > 0 ? [`Max lookbehind = ${maxLookbehind}`] : []),
      ...Object.keys(names).flatMap((name) => names[name].map((group) => `${name} ${group}`)),
      ...(mayMatchEmpty ? ['May match empty string'] : []),
      ...(isStudied ? [`Subject length lower bound = ${minLength}`] : []),
    ].sort();
  }

  run(subject: string, modifiers: Modifiers): string[] {
    const shown = (units: string) => show(units, this.utf, this.width);
    const transcript = { source: this.source, modifiers, lines: [], show: shown };
    this.callout = tracingCallout(transcript);
    try {
      if (modifiers.has('dfa')) this.dfa(subject, transcript);
      else if (modifiers.has('replace')) this.substitute(subject, transcript);
      else this.match(subject, transcript);
    } catch (error) {
      (transcript.lines as string[]).push(errorLine(error));
    }
    return transcript.lines;
  }

  private match(subject: string, transcript: Transcript): void {
    const { modifiers, lines, show } = transcript;
    let previous: string | undefined;
    for (const match of this.matches(subject, modifiers)) {
      const place = `${match.input.length} ${match.indices[0]}`;
      if (place === previous && !match.partial)
        lines.push('global repeat returned the same match as previous');
      else lines.push(...describeMatch(match, transcript));
      previous = place;
      this.callout = tracingCallout(transcript);
    }
    const mark = modifiers.has('mark') ? this.re.failureMark : undefined;
    if (previous === undefined)
      lines.push(mark === undefined ? 'No match' : `No match, mark = ${show(mark)}`);
  }

  private *matches(subject: string, modifiers: Modifiers): Iterable<PCREMatch> {
    const options = findOptionsOf(modifiers);
    if (modifiers.has('global')) return yield* this.re.findAll(subject, options);
    // Under `altglobal` each search is given only the rest of the subject.
    for (let match = this.re.find(subject, options); match;) {
      yield match;
      const rest = match.input.slice(match.indices[0][1]);
      if (!modifiers.has('altglobal') || (rest === '' && match[0] === '')) return;
      match = this.re.find(rest, { ...options, notEmptyAtStart: match[0] === '' });
    }
  }

  private substitute(subject: string, transcript: Transcript): void {
    const { modifiers, lines, show } = transcript;
    const [, room, template] = /^(?:\[(\d+)\])?(.*)$/s.exec(modifiers.get('replace'));
    const tally = { count: 0 };
    const result = this.re.substitute(subject, decode(template, this.utf && this.width === 16), {
      ...findOptionsOf(modifiers),
      global: modifiers.has('global'),
      extended: modifiers.has('substitute_extended'),
      literal: modifiers.has('substitute_literal'),
      unsetEmpty: modifiers.has('substitute_unset_empty'),
      unknownUnset: modifiers.has('substitute_unknown_unset'),
      replacementOnly: modifiers.has('substitute_replacement_only'),
      review: tracingReview(transcript, tally),
      changeCase: modifiers.has('substitute_case_callout') ? inventedCase : undefined,
    });
    // Where the result does not fit pcre2test's buffer, it tells the length with a final zero.
    const length = result.length + 1;
    lines.push(length > Number(room) ? `Length: ${length}` : `${pad(tally.count, 2)}: ${show(result)}`);
  }

  private dfa(subject: string, transcript: Transcript): void {
    const { modifiers, lines, show } = transcript;
    const only = modifiers.has('dfa_shortest') ? ('shortest' as const) : undefined;
    const options = { ...findOptionsOf(modifiers), only };
    const restarts = modifiers.has('dfa_restart');
    let match = restarts ? this.latestPartial.resume(subject, options) : this.re.dfa(subject, options);
    if (match === null) lines.push('No match');
    // pcre2test can also go on after a soft search that found a complete match. Our way to that is a hard one.
    if (match && !match.partial && !restarts && options.partial === 'soft') {
      this.latestPartial = this.re.dfa(subject, { ...options, partial: 'hard' }) ?? undefined;
    }
    while (match && !match.partial) {
      const { index, matches } = match;
      for (const [i, text] of matches.slice(0, shownGroups(modifiers, this.re)).entries()) {
        lines.push(...describeGroup(i, subject, [index, index + text.length], transcript));
      }
      const start = index + matches[0].length;
      if (!modifiers.has('global') || index === subject.length) return;
      this.callout = tracingCallout(transcript);
      match = this.re.dfa(subject, { ...options, start, notEmptyAtStart: start === index });
    }
    if (match === null) return;
    this.latestPartial = match;
    lines.push(`Partial match: ${show(match.matches[0])}`);
  }
}

function shownGroups(modifiers: Modifiers, re?: Searcher): number {
  return Number(modifiers.get('ovector') ?? DEFAULT_GROUPS) || (re ? re.info.groupCount + 1 : Infinity);
}

function describeMatch(match: PCREMatch, transcript: Transcript): string[] {
  const { modifiers, show } = transcript;
  const mark = modifiers.has('mark') ? match.mark : undefined;
  if (match.partial)
    return [`Partial match${mark === undefined ? '' : `, mark=${show(mark)}`}: ${show(match[0])}`];

  const spans = match.indices.slice(0, shownGroups(modifiers));
  const names = ['copy', 'get'].flatMap((name) => modifiers.get(name)?.split(':') ?? []);
  const named = names
    .map((name) => name.trim())
    .filter((name) => spans.includes(match.indices.groups?.[decode(name, true)] ?? []));
  return [
    ...spans.flatMap((span, group) => (span ? describeGroup(group, match.input, span, transcript) : [])),
    ...(mark === undefined ? [] : [`MK: ${show(mark)}`]),
    ...named.map((name) => `<${name}>: ${show(match.groups[decode(name, true)])}`),
  ];
}

function describeGroup(
  group: number,
  subject: string,
  [start, end]: number[],
  transcript: Transcript,
): string[] {
  const { modifiers, show } = transcript;
  const line = `${pad(group, 2)}: ${show(subject.substring(start, end))}`;
  const showsRest = modifiers.has('allaftertext') || (group === 0 && modifiers.has('aftertext'));
  return showsRest ? [line, `${pad(group, 2)}+ ${show(subject.slice(end))}`] : [line];
}
