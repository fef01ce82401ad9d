import { isObject } from '../arguments/coerce.js';
import { SEARCH_SCHEMA } from '../arguments/search-options.js';
import { describe, isCount, type Schema, validate } from '../arguments/validate.js';
import type { Pattern } from '../pattern.js';
import { SUBSTITUTE_SCHEMA, Substitution } from '../substitute/substitute.js';
import { StreamFinder } from './stream-finder.js';
import { StreamIterator } from './stream-iterator.js';
import type { StreamOptions, SubstituteInOptions, WebStream } from './types.js';

type Chunks = Iterable<unknown> | AsyncIterable<unknown>;

function forStreams<Options>(schema: object): Schema<Options> {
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
  const finder = new StreamFinder(pattern, validate(given, FIND_IN_SCHEMA));
  const rounds = roundsOf(chunksOf(source), finder, true);
  return new StreamIterator(rounds, () => finder.nextMatch() as Match | null);
}

export function substituteIn<Text>(
  pattern: Pattern,
  source: unknown,
  template: unknown,
  given?: object,
): AsyncIterableIterator<Text> {
  const options = validate(given, SUBSTITUTE_IN_SCHEMA);
  const substitution = new Substitution(pattern, template, options);
  const finder = new StreamFinder(pattern, options);
  finder.needsWhole ||= substitution.readsSubject;

  return new StreamIterator(roundsOf(chunksOf(source), finder, false), () => {
    pattern.matcher.operation(() => substitution.replaceMatches(finder));
    finder.isOver ||= substitution.isOver;
    const piece = substitution.take(finder, finder.settled);
    return piece.length === 0 ? null : (piece as Text);
  });
}

/**
 * Feeds the finder, and pauses whenever that may have something new.
 * @param stopsEarly Whether the rest of the stream is of no use once no further match can come.
 */
async function* roundsOf(chunks: Chunks, finder: StreamFinder, stopsEarly: boolean): AsyncGenerator<void> {
  for await (const chunk of chunks) {
    for (const part of finder.backlog.partsOf(chunk)) {
      if (!finder.feed(part)) continue;
      yield;
      if (stopsEarly && finder.isOver) return;
      finder.release();
    }
  }
  finder.close();
  yield;
}

function chunksOf(source: unknown): Chunks {
  const object = Object(source) as object;
  if (Symbol.asyncIterator in object || Symbol.iterator in object) return source as Chunks;
  if (isObject(source) && 'getReader' in source) return readAll(source as WebStream<unknown>);
  throw new TypeError(`the source must be an iterable or a stream, not ${describe(source)}`);
}

/** On some hosts a web stream is not iterable. */
async function* readAll(stream: WebStream<unknown>): AsyncGenerator {
  const reader = stream.getReader();
  try {
    for (let result = await reader.read(); !result.done; result = await reader.read()) yield result.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}
