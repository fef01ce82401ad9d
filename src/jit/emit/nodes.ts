import { emitAlternation } from './alternations.js';
import { emitAnchor, emitBoundary } from './anchors.js';
import { emitAtomic, emitConditional, emitNegativeLook } from './atomics.js';
import { emitCapture, emitClose, emitKeep } from './captures.js';
import { emitBehind, emitNonAtomicLook, emitScan } from './detours.js';
import { FAIL } from '../tree.js';
import type { Emit } from './emitter.js';
import { emitAccept } from './endings.js';
import { emitGrapheme, emitScriptRun } from './graphemes.js';
import { emitReference } from './references.js';
import { emitRepeat } from './repeats.js';
import { emitSequence } from './sequences.js';
import { consume } from './sets.js';
import { emitCallout, emitCatchThen, emitMark, emitVerb } from './verbs.js';
import { emitWords } from './words.js';

export const emitNode: Emit = (e, node, scope, fail) => {
  switch (node.kind) {
    case 'set':
      // `(*FAIL)` reads no character, so it cannot meet an open end as an empty class does.
      if (node === FAIL) e.a.jump(fail);
      else consume(e, node.set, scope.direction, fail);
      return fail;
    case 'sequence':
      return emitSequence(e, node, scope, fail);
    case 'alternation':
      return emitAlternation(e, node, scope, fail);
    case 'words':
      return emitWords(e, node, scope, fail);
    case 'repeat':
      return emitRepeat(e, node, scope, fail);
    case 'capture':
      return emitCapture(e, node, scope, fail);
    case 'atomic':
      return emitAtomic(e, node, scope, fail);
    case 'look':
      return (node.negated ? emitNegativeLook : node.atomic ? emitAtomic : emitNonAtomicLook)(
        e,
        node,
        scope,
        fail,
      );
    case 'behind':
      return emitBehind(e, node, scope, fail);
    case 'anchor':
      return emitAnchor(e, node, scope, fail);
    case 'boundary':
      return emitBoundary(e, node, scope, fail);
    case 'reference':
      return emitReference(e, node, scope, fail);
    case 'conditional':
      return emitConditional(e, node, scope, fail);
    case 'call':
      return e.calls.emit(node, scope, fail);
    case 'scan':
      return emitScan(e, node, scope, fail);
    case 'scriptRun':
      return emitScriptRun(e, node, scope, fail);
    case 'grapheme':
      emitGrapheme(e, fail);
      return fail;
    case 'keep':
      return emitKeep(e, scope, fail);
    case 'mark':
      return emitMark(e, node, scope, fail);
    case 'verb':
      return emitVerb(e, node, scope, fail);
    case 'catchThen':
      return emitCatchThen(e, node, scope, fail);
    case 'close':
      return emitClose(e, node, scope, fail);
    case 'accept':
      return emitAccept(e, scope, fail);
    case 'callout':
      return emitCallout(e, node, scope, fail);
  }
};
