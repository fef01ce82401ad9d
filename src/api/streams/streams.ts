import { SEARCH_SCHEMA } from '../arguments/search-options.js';
import { isCount, type Schema, validate } from '../arguments/validate.js';
import type { Pattern } from '../pattern.js';
import { QUOTING_TEMPLATE } from '../substitute/replacer.js';
import { PatternSubstitution, SUBSTITUTE_SCHEMA } from '../substitute/substitute.js';
import { StreamBuffer } from './stream-buffer.js';
import { StreamFinder } from './stream-finder.js';
import { StreamIterator } from './stream-iterator.js';
import type { StreamOptions, SubstituteInOptions } from './types.js';

export function forStreams<Options>(schema: object): Schema<Options> {
  const kept = Object.entries(schema).filter(([name]) => !['start', 'offsetLimit', 'partial'].includes(name));
  return { ...Object.fromEntries(kept), maxBuffered: isCount } as unknown as Schema<Options>;
}

const FIND_IN_SCHEMA = /* @__PURE__ */ forStreams<StreamOptions>(SEARCH_SCHEMA);
const SUBSTITUTE_IN_SCHEMA = /* @__PURE__ */ forStreams<SubstituteInOptions<never, never>>(SUBSTITUTE_SCHEMA);

export function findAllIn<Match>(
  pattern: Pattern,
  source: unknown,
  given?: StreamOptions,
): AsyncIterableIterator<Match> {
  const finder = finderFor(pattern, validate(given, FIND_IN_SCHEMA));
  return new StreamIterator(source, finder, () => finder.nextMatch() as Match | null, false);
}

export function substituteIn<Text>(
  pattern: Pattern,
  source: unknown,
  template: unknown,
  given?: object,
): AsyncIterableIterator<Text> {
  const options = validate(given, SUBSTITUTE_IN_SCHEMA);
  const substitution = new PatternSubstitution(pattern, template, options);
  const finder = finderFor(pattern, options);
  if (substitution.replacer.readsSubject) finder.wholeBecause = QUOTING_TEMPLATE;

  const nextPiece = (): Text | null => {
    pattern.matcher.operation(() => substitution.replaceMatches(finder));
    finder.isOver ||= substitution.isOver;
    return substitution.takePiece(finder.buffer, finder.settled) as Text | null;
  };
  return new StreamIterator(source, finder, nextPiece, true);
}

function finderFor(pattern: Pattern, { maxBuffered, ...options }: StreamOptions): StreamFinder {
  const { program } = pattern.matcher;
  const buffer = new StreamBuffer([program], program.spec.isForBytes === true, maxBuffered);
  return new StreamFinder(pattern, buffer, options);
}
