import { ANYTHING, viable } from '../analysis/first.js';
import { lengthOf } from '../analysis/length.js';
import { isObserved } from '../analysis/observed.js';
import { FORWARD, type Node, type Tree } from '../tree.js';
import { spine } from './landmark.js';
import { Payoff } from './payoff.js';
import { requiredTexts } from './required-texts.js';

/** Rejects short subjects without copying them, by what the host can tell at once. */
export class Screen {
  private readonly minLength: number;
  private readonly required: readonly string[];
  /** For a pattern that begins with `^`, whether it can begin with each ASCII character. */
  private readonly openers: Uint8Array | undefined;
  private readonly payoff = new Payoff();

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
    const { required, payoff } = this;
    if (payoff.isPaused()) return false;
    let looks = 0;
    let isMissing = true;
    while (isMissing && looks < required.length) isMissing = !text.includes(required[looks++]);
    payoff.note(looks, isMissing);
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
