// The search function. It reads the request, and returns how many records it has written, or a negative status.
import type { Facts } from '../../core/compile.js';
import { PatternFlag, Pcre2, Request } from '../../core/constants.js';
import { Status } from '../../core/status.js';
import { isObserved } from '../analysis/observed.js';
import { readsCaptures } from '../analysis/walk.js';
import { Assembler, Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import { add, anyOf, equal, fillWords, greater, less, select, store32 } from '../assembler/integers.js';
import type { ModuleWriter } from '../assembler/module.js';
import type { Entry } from '../traits.js';
import { FORWARD, type Tree } from '../tree.js';
import { Candidates } from './candidates.js';
import { GROUP_BYTES, setGroup } from './captures.js';
import { Emitter } from './emitter.js';
import { emitEnding } from './endings.js';
import { openString } from './in-place.js';
import { TOP_LEVEL } from './memo.js';
import { emitNode } from './nodes.js';
import { outermostScope } from './scope.js';
import { addressOf, span } from './subject.js';
import type { Target } from './target.js';

export function emitSearch(module: ModuleWriter, tree: Tree, target: Target): Entry {
  const a = new Assembler(module, { bytes: target.functionBytes, carry: target.request + 4 * Request.CARRY });
  const e = new Emitter(a, tree, target, emitNode);
  const candidates = new Candidates(e);
  const found = a.local();
  const [prologue, failed] = [new Label(), new Label()];

  // The prologue is written last, when the size of the memo is known.
  a.jump(prologue);
  candidates.emitFind();
  emitAttempt(e, failed);
  // An attempt that fails early stays in one function.
  a.goOnIn(a.firstPart);
  a.place(failed);
  candidates.emitAdvance();
  a.place(e.matched);
  emitRecord(e, candidates, found);
  e.calls.emitSubroutines();
  a.goOnIn(a.firstPart);

  a.place(e.exit);
  candidates.suspend();
  e.setField(Request.FUEL, e.fuel);
  if (target.refusesSurrogates) a.when(e.hasMetSurrogate, () => a.return(Status.NO_CODE));
  a.return(select(found, found, e.status));

  a.place(prologue);
  readRequest(e);
  candidates.locate();
  e.stack.open();
  openRecord(e);
  candidates.resume();
  return {
    index: a.finish(),
    size: a.size,
    tables: e.tables.finish(),
    memoBytesPerPosition: e.memo?.bytesPerPosition ?? 0,
  };
}

function readRequest(e: Emitter): void {
  const { a } = e;
  if (e.target.inPlace) openString(e);
  a.set(e.begin, e.field(Request.BEGIN));
  a.set(e.end, e.field(Request.END));
  if (typeof e.origin !== 'number') a.set(e.origin, e.field(Request.ORIGIN));
  a.set(e.openEnd, e.field(Request.OPEN_END));
  if (e.target.readsFarBack) a.set(e.openBegin, e.field(Request.OPEN_BEGIN));
  a.set(e.searchStart, addressOf(e, e.field(Request.FROM)));
  a.set(e.options, e.field(Request.OPTIONS));
  a.set(e.record, e.field(Request.RESULTS));
  a.set(e.fuel, e.field(Request.FUEL));
  e.memo?.locate();
}

/** A failed attempt leaves the captures and the stack as it found them, so this is done once for each match. */
function openRecord(e: Emitter): void {
  e.a.do(fillWords(e.record, GROUP_BYTES, 2 * e.target.facts.groupCount));
  e.stack.clear();
  e.a.set(e.skipsIgnored, 0);
}

function emitAttempt(e: Emitter, failed: Label): void {
  const { a, tree } = e;
  for (const local of [e.position, e.matchStart, e.leadingRunEnd]) a.set(local, e.attemptStart);
  for (const local of [e.mark, e.signal, e.skipsPassed]) a.set(local, 0);
  e.calls.stalls.beginAttempt();
  if (e.target.exact && !e.target.hasDirectives && !mayBePartialUnread(e.target.facts)) {
    a.set(e.openEnd, select(equal(e.attemptStart, e.end), 0, e.field(Request.OPEN_END)));
  }
  const scope = {
    ...outermostScope(FORWARD),
    certain: !readsCaptures(tree) && !isObserved(tree),
    memo: e.memo && TOP_LEVEL,
  };
  const retry = e.emit(tree.root, scope, failed);
  emitEnding(e, retry, retry);
}

/** Whether an attempt at an open end can be partial, though it has no character to read: see `BEGIN_ATTEMPT`. */
function mayBePartialUnread({ maxLookbehind, flags }: Facts): boolean {
  return maxLookbehind > 0 || (flags & (PatternFlag.MATCH_EMPTY | PatternFlag.HASACCEPT)) !== 0;
}

/** Completes a record, and goes on to the next match if there is room for it. */
function emitRecord(e: Emitter, candidates: Candidates, found: Local): void {
  const { a, position, matchStart, record } = e;
  const { groupCount, extraOptions } = e.target.facts;
  if (e.notes.includes(matchStart) && !(extraOptions & Pcre2.EXTRA_ALLOW_LOOKAROUND_BSK)) {
    const isOutOfOrder = anyOf([less(matchStart, e.searchStart), greater(matchStart, position)]);
    a.jumpIf(isOutOfOrder, e.exitWith(Pcre2.ERROR_BAD_BACKSLASH_K));
  }
  const markOffset = GROUP_BYTES * (groupCount + 1);
  setGroup(e, 0, matchStart, position);
  a.do(store32(record, markOffset, e.mark));
  a.set(found, add(found, 1));
  a.jumpIf(e.target.readsAhead ? equal(found, e.field(Request.CAPACITY)) : 1, e.exit);

  a.set(record, add(record, markOffset + 4));
  openRecord(e);
  // After an empty match RegExp moves on. A caller who forbids one at the start goes on as PCRE2 does, in place.
  const isEmpty = equal(position, matchStart);
  a.set(e.attemptStart, select(isEmpty, add(position, span(e, 1)), position));
  a.when(e.hasOption(Pcre2.NOTEMPTY_ATSTART), () => {
    a.set(e.searchStart, select(isEmpty, position, 0));
    a.set(e.attemptStart, position);
  });
  candidates.limitReadAhead();
  a.jump(candidates.find);
}
