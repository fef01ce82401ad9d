import { ANYTHING, viable } from '../analysis/first.js';
import { lengthOf } from '../analysis/length.js';
import { isObserved } from '../analysis/observed.js';
import { FORWARD, type Node, type Tree } from '../tree.js';
import { spine } from './landmark.js';
import { requiredTexts } from './required-texts.js';

/** One rejection pays for about this many looks for a text. */
const REWARD = 8;
const MAX_CONFIDENCE = 256;
const PAUSE = 2048;

/** Rejects short subjects without copying them, by what the host can tell at once. */
export class Screen {
  private readonly minLength: number;
  private readonly required: readonly string[];
  /** For a pattern that begins with `^`, whether it can begin with each ASCII character. */
  private readonly openers: Uint8Array | undefined;
  /** Falls with each look for a text, and rises with each rejection. Below zero it counts down a pause. */
  private confidence = MAX_CONFIDENCE;

  constructor(tree: Tree) {
    const root = isObserved(tree) ? undefined : tree.root;
    this.minLength = root ? Math.min(lengthOf(root).min, 2 ** 29) : 0;
    this.required = root ? requiredTexts(root) : [];
    this.openers = root && openersOf(root);
  }

  rejects(text: string): boolean {
    const { openers } = this;
    if (text.length < this.minLength) return true;
    if (openers !== undefined && text.length > 0) {
      const first = text.charCodeAt(0);
      if (first < 128 && openers[first] === 0) return true;
    }
    return this.required.length > 0 && this.lacksRequired(text);
  }

  private lacksRequired(text: string): boolean {
    const { required, confidence } = this;
    if (confidence < 0) {
      this.confidence = confidence === -1 ? MAX_CONFIDENCE : confidence + 1;
      return false;
    }
    let looks = 0;
    let isMissing = true;
    while (isMissing && looks < required.length) isMissing = !text.includes(required[looks++]);
    const balance = confidence - looks + (isMissing ? REWARD : 0);
    this.confidence = balance < 0 ? -PAUSE : Math.min(balance, MAX_CONFIDENCE);
    return isMissing;
  }
}

/** Only if they rule out enough to be worth a look. */
function openersOf(root: Node): Uint8Array | undefined {
  const first = spine(root).at(0);
  if (first?.kind !== 'anchor' || first.at !== 'start') return undefined;
  const openers = viable(root, FORWARD, ANYTHING);
  const table = Uint8Array.from({ length: 128 }, (_, c) => Number(openers.has(c)));
  return table.filter(Boolean).length <= 96 ? table : undefined;
}
