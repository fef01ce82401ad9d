import { ANYTHING, EDGE, viable } from '../analysis/first.js';
import { frequency } from '../analysis/frequency.js';
import { lengthOf } from '../analysis/length.js';
import { isObserved } from '../analysis/observed.js';
import { CharSet } from '../char-set.js';
import { FORWARD, type Node, type Tree } from '../tree.js';
import { spine } from './landmark.js';

/** Looking for a character costs a third of a short search, so few are looked for, and only while it pays. */
const MAX_CHARACTERS = 2;
const WORTHWHILE_FREQUENCY = 0.02;
/** One rejection pays for this many looks that find the character. */
const REWARD = 4;
const MAX_CONFIDENCE = 128;
const PAUSE = 2048;

/** Rejects short subjects without copying them, by what the host can tell at once. */
export class Screen {
  private readonly minLength: number = 0;
  /** One of these is in every match. */
  private readonly required: readonly string[] = [];
  /** For a pattern that begins with `^`, whether it can begin with each ASCII character. */
  private readonly openers: Uint8Array | undefined = undefined;
  /** Rises with each rejection and falls otherwise. Below zero it counts down a pause. */
  private confidence = MAX_CONFIDENCE;

  constructor(tree: Tree) {
    if (isObserved(tree)) return;
    const { root } = tree;
    this.minLength = Math.min(lengthOf(root).min, 2 ** 30);
    const required = requiredIn(root);
    if (required && frequency(required) < WORTHWHILE_FREQUENCY) {
      this.required = required.members().map((unit) => String.fromCharCode(unit));
    }
    const first = spine(root).at(0);
    if (first?.kind === 'anchor' && first.at === 'start') {
      const openers = viable(root, FORWARD, ANYTHING).minus(CharSet.of(EDGE));
      this.openers = Uint8Array.from({ length: 128 }, (_, c) => Number(openers.has(c)));
    }
  }

  rejects(text: string): boolean {
    if (text.length < this.minLength) return true;
    const { openers, required } = this;
    if (openers !== undefined && text.length > 0) {
      const first = text.charCodeAt(0);
      if (first < 128 && openers[first] === 0) return true;
    }
    if (required.length === 0) return false;
    if (this.confidence < 0) {
      if (++this.confidence === 0) this.confidence = MAX_CONFIDENCE;
      return false;
    }

    if (text.includes(required[0]) || (required.length > 1 && text.includes(required[1]))) {
      if (--this.confidence === 0) this.confidence = -PAUSE;
      return false;
    }
    if (this.confidence < MAX_CONFIDENCE) this.confidence += REWARD;
    return true;
  }
}

/** The rarest small set of which the subject must hold a member. */
function requiredIn(node: Node): CharSet | undefined {
  switch (node.kind) {
    case 'set':
      // A lone surrogate in the subject can match U+FFFD.
      return node.set.max < 0xd800 && node.set.size <= MAX_CHARACTERS ? node.set : undefined;
    case 'sequence': {
      const sets = node.items.map(requiredIn).filter((set) => set !== undefined);
      return sets.length === 0 ? undefined : sets.reduce((a, b) => (frequency(b) < frequency(a) ? b : a));
    }
    case 'alternation': {
      const sets = node.branches.map(requiredIn);
      const union = sets.every((set) => set !== undefined) ? CharSet.unionOf(sets) : undefined;
      return union && union.size <= MAX_CHARACTERS ? union : undefined;
    }
    case 'repeat':
      return node.min > 0 ? requiredIn(node.body) : undefined;
    case 'look':
      return node.negated ? undefined : requiredIn(node.body);
    case 'capture':
    case 'atomic':
    case 'behind':
      return requiredIn(node.body);
    default:
      return undefined;
  }
}
