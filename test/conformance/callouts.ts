// The functions that pcre2test passes to PCRE2, as far as its tests can tell.
import type { Callout, CalloutEvent, SubstituteOptions } from '../../src/index.js';
import type { Modifiers } from './modifiers.js';

export const pad = (value: number | string, width: number) => String(value).padStart(width);
const failure = (code: number) => Object.assign(new Error('asked for by the test'), { code });

export interface Transcript {
  readonly source: string;
  readonly modifiers: Modifiers;
  readonly lines: string[];
  show(text: string): string;
}

/** Writes down each callout of one search, and answers as the modifiers say. */
export function tracingCallout(transcript: Transcript): Callout {
  const { modifiers, lines, show } = transcript;
  let count = 0;
  let latestMark: string | undefined;
  const isDue = (name: string, event: CalloutEvent) => {
    const [number, from = 0] = modifiers.get(name)?.split(':').map(Number) ?? [];
    return event.number === number && count >= from;
  };
  return (event) => {
    if (modifiers.has('callout_none') || modifiers.has('null_context')) return 'continue';
    count++;
    lines.push(...describe(event, transcript));
    if (event.mark !== latestMark) lines.push(`Latest Mark: ${show(event.mark ?? '<unset>')}`);
    latestMark = event.mark;

    const data = Number(modifiers.get('callout_data') ?? 0);
    if (data < -1) throw failure(data);
    if (data !== 0) return data > 0 ? 'fail' : 'abort';
    if (isDue('callout_error', event)) throw failure(-37);
    return isDue('callout_fail', event) ? 'fail' : 'continue';
  };
}

function describe(event: CalloutEvent, transcript: Transcript): string[] {
  const { modifiers, show } = transcript;
  const showsCaptures = modifiers.has('callout_capture');
  const lines = [];
  if (event.string !== undefined) lines.push(`Callout: ${show(event.string)}`);
  else if (showsCaptures) lines.push(`Callout ${event.number}:`);
  for (const [group, text] of showsCaptures ? event.captures.entries() : []) {
    if (group > 0 && text !== undefined) lines.push(`${pad(group, 2)}: ${show(text)}`);
  }
  if (modifiers.has('callout_no_where')) return lines;

  let label = lines.length > 0 ? '    ' : `${pad(event.number, 3)} `;
  if (event.number === 255)
    label = `${pad(`+${event.patternOffset}`, 3)} ${event.patternOffset > 99 ? '\n    ' : ''}`;
  return [...lines, ...(label + pointers(event, transcript)).split('\n')];
}

/** Carets under the start and the position, and then the next item of the pattern. */
function pointers(event: CalloutEvent, { source, show }: Transcript): string {
  const { subject, start, position, patternOffset, nextItemLength } = event;
  const before = show(subject.slice(0, start)).length;
  const within = show(subject.slice(start, position)).length;
  const carets = `${' '.repeat(before)}^${within > 0 ? '^'.padStart(within) : ''}`;
  const item = show(source.slice(patternOffset, patternOffset + nextItemLength)) || 'End of pattern';
  return carets.padEnd(show(subject).length + 5) + item;
}

/** Counts the matches of a substitution, and writes them down if the modifiers ask for that. */
export function tracingReview({ modifiers, lines, show }: Transcript, tally: { count: number }) {
  const isTraced = ['callout', 'skip', 'stop'].some((name) => modifiers.has(`substitute_${name}`));
  const review: SubstituteOptions['review'] = (match, replacement) => {
    const count = String(++tally.count);
    if (isTraced)
      lines.push(`Old ${match.indices[0].join(' ')} "${show(match[0])}" New "${show(replacement)}"`);
    if (count === modifiers.get('substitute_stop')?.trim()) return 'stop';
    return count === modifiers.get('substitute_skip')?.trim() ? 'skip' : 'replace';
  };
  return review;
}

// The tests' made-up alphabet, whose letters grow, shrink and depend on their neighbours when their case changes.
const UPPER = { a: 'B', c: 'K', d: 'Z', D: 'Z', f: 'SS', l: 'MN', o: 'OO', pp: 'P' };
const TITLE = { ...UPPER, d: 'D', D: 'D', Z: 'D', l: 'Mn', ij: 'IJ', iJ: 'IJ', Ij: 'IJ', IJ: 'IJ' };
const LOWER = { B: 'a', D: 'd', Z: 'd', OO: 'o', P: 'pp' };

export const inventedCase: NonNullable<SubstituteOptions['changeCase']> = (text, to) => {
  if (text.includes('!')) throw failure(-69);
  const capital = (table) => (letter: string) =>
    table[letter] ?? letter.replace(/[ijkmns]/, (c) => c.toUpperCase());
  if (to === 'upper') return text.replace(/pp|./gs, capital(UPPER));
  if (to === 'title') {
    const [first] = /^(?:pp|[iI][jJ]|.)/s.exec(text);
    return capital(TITLE)(first) + inventedCase(text.slice(first.length), 'lower');
  }
  return text
    .replace(/K(?= |$)/g, 'c')
    .replace(/OO|./gs, (letter) => LOWER[letter] ?? letter.replace(/[IJKMNS]/, (c) => c.toLowerCase()));
};
