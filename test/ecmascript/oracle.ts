import { expect } from 'vitest';
import { PCRE, type PCREOptions, PCRESyntaxError } from '../../src/index.js';

/** Every match: the place of each group, and the text of each name. */
export function matchesOf(re: RegExp, subject: string) {
  return Array.from(subject.matchAll(re), (match) => ({
    places: match.indices?.slice(),
    groups: match.groups && Object.entries(match.groups),
  }));
}

export function native(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** The pattern on the JIT, and on the interpreter too unless it says that it needs the JIT. */
export function onEachEngine(source: string, flags: string, options: PCREOptions): PCRE[] {
  const patterns = [new PCRE(source, flags, { ...options, engine: 'jit' })];
  try {
    patterns.push(new PCRE(source, flags, { ...options, engine: 'interpreter' }));
  } catch (error) {
    if (!(error instanceof PCRESyntaxError && error.reason.startsWith('only the JIT'))) throw error;
  }
  return patterns;
}

/** V8 tries the middle of a surrogate pair as a start under `u`, which the standard does not. */
function startsInsidePair(re: RegExp, subject: string): boolean {
  if (!/[uv]/.test(re.flags)) return false;
  return [...subject.matchAll(re)].some(({ index }) => (subject.codePointAt(index - 1) ?? 0) > 0xffff);
}

/** Expects RegExp's matches in each subject, or a syntax error where RegExp throws one. */
export function expectLikeRegExp(
  source: string,
  flags: string,
  subjects: string[],
  options: PCREOptions = { dialect: 'ecmascript' },
): void {
  const oracle = native(source, `dg${flags}`);
  if (oracle === undefined) {
    expect(() => new PCRE(source, flags, options), `/${source}/${flags}`).toThrow(PCRESyntaxError);
    return;
  }
  for (const re of onEachEngine(source, `dg${flags}`, options)) {
    for (const subject of subjects.filter((text) => !startsInsidePair(oracle, text))) {
      const label = `/${source}/${flags} on ${JSON.stringify(subject)}`;
      expect(matchesOf(re, subject), label).toEqual(matchesOf(oracle, subject));
    }
  }
}

export function syntaxErrorOf(source: string, flags = '', options?: PCREOptions): PCRESyntaxError {
  try {
    new PCRE(source, flags, options);
  } catch (error) {
    if (error instanceof PCRESyntaxError) return error;
    throw error;
  }
  throw new Error(`/${source}/${flags} compiled`);
}
