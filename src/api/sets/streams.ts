import type { Found } from '../../rules/rule.js';
import type { Describe } from '../../rules/rule-set.js';
import { StreamCall } from '../../rules/streams/stream-call.js';
import { StreamLexer } from '../../rules/streams/stream-lexer.js';
import { StreamScan } from '../../rules/streams/stream-scan.js';
import { StreamBuffer } from '../streams/stream-buffer.js';
import { StreamIterator, type StreamSearch } from '../streams/stream-iterator.js';
import { matchInStream } from '../streams/stream-match.js';
import { forStreams } from '../streams/streams.js';
import { QUOTING_TEMPLATE } from '../substitute/replacer.js';
import type { AnyRuleMatch, CompiledSet } from './compiled-set.js';
import { optionsOf, SET_FIND_SCHEMA, SET_SCHEMA } from './options.js';
import { type AnyOptions, SET_SUBSTITUTE_SCHEMA, SetSubstitution } from './substitute.js';
import type { SetFindOptions, SetStreamOptions } from './types.js';

const SCAN_IN_SCHEMA = /* @__PURE__ */ forStreams<SetStreamOptions>(SET_SCHEMA);
const FIND_IN_SCHEMA = /* @__PURE__ */ forStreams<SetStreamOptions<SetFindOptions>>(SET_FIND_SCHEMA);
const SUBSTITUTE_IN_SCHEMA = /* @__PURE__ */ forStreams<SetStreamOptions<AnyOptions>>(SET_SUBSTITUTE_SCHEMA);

export function scanSetIn(set: CompiledSet, source: unknown, given: unknown): StreamIterator<AnyRuleMatch> {
  const { buffer, call, describe } = open(set, optionsOf(given, SCAN_IN_SCHEMA));
  const scan = new StreamScan(call, describe);
  return new StreamIterator(source, feeding(buffer, scan), () => set.operation(() => scan.next()), false);
}

export function findAllOfSetIn(
  set: CompiledSet,
  source: unknown,
  given: unknown,
): StreamIterator<AnyRuleMatch> {
  const options = optionsOf(given, FIND_IN_SCHEMA);
  const { buffer, call, describe } = open(set, options);
  const lexer = new StreamLexer(set.ruleSet.starts, call, options.anchored === true);
  const nextMatch = (): AnyRuleMatch | null => {
    const found = set.operation(() => lexer.next());
    return found === undefined ? null : describe(found.rule, call.subject, found.hit);
  };
  return new StreamIterator(source, feeding(buffer, lexer), nextMatch, false);
}

export function substituteBySetIn(
  set: CompiledSet,
  source: unknown,
  replacement: unknown,
  given: unknown,
): StreamIterator<string | Uint8Array> {
  const options = optionsOf(given, SUBSTITUTE_IN_SCHEMA);
  const substitution = new SetSubstitution(set, replacement, options);
  const { buffer, call, describe } = open(set, options);
  const lexer = new StreamLexer(set.ruleSet.starts, call, options.anchored === true);
  const needsAll = substitution.readsSubject;
  const describeFound = ({ rule, hit }: Found): unknown => describe(rule, call.subject, hit);

  const nextPiece = (): string | Uint8Array | null => {
    if (needsAll && buffer.isOpen) {
      if (buffer.isOverfull(0)) throw buffer.tooLarge(QUOTING_TEMPLATE);
      return null;
    }
    set.operation(() => substitution.replaceMatches(lexer, call, describeFound));
    lexer.isOver ||= substitution.isOver;
    return substitution.takePiece(buffer, lexer.settled);
  };
  return new StreamIterator(source, feeding(buffer, lexer), nextPiece, true);
}

function open(
  { ruleSet, patterns, isForBytes }: CompiledSet,
  { maxBuffered, onLimit }: SetStreamOptions,
): { buffer: StreamBuffer; call: StreamCall; describe: Describe<AnyRuleMatch> } {
  const programs = patterns.map(({ matcher }) => matcher.program);
  const buffer = new StreamBuffer(programs, isForBytes, maxBuffered);
  const call = new StreamCall(ruleSet, buffer, onLimit);
  const describe: Describe<AnyRuleMatch> = ({ index, name }, subject, hit) => ({
    index,
    name,
    match: matchInStream(patterns[index], subject, call.offset, hit),
  });
  return { buffer, call, describe };
}

function feeding(buffer: StreamBuffer, search: Pick<StreamSearch, 'settled' | 'catchUp'>): StreamSearch {
  return {
    buffer,
    get settled() {
      return search.settled;
    },
    catchUp: () => search.catchUp(),
  };
}
