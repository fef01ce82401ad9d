import { type AsciiSet, asciiSetOf, rulesOut } from '../../core/ascii-set.js';
import { findInText, lengthOfText, unitOfText } from '../../core/text.js';
import { ANYTHING, viable } from '../analysis/first.js';
import { lengthOf } from '../analysis/length.js';
import { isObserved } from '../analysis/observed.js';
import { isLarge } from '../analysis/walk.js';
import { CharSet } from '../../unicode/char-set.js';
import { spine } from '../requirements/approach.js';
import { requirementsOf } from '../requirements/requirements.js';
import { BACKWARD, type Node, type Tree } from '../tree.js';
import { Payoff, SEARCH_COST } from './payoff.js';
import { PhraseScreen } from './phrase-screen.js';
import { bestPhrases } from './phrases.js';
import { rareTexts } from './rare-texts.js';

/** Of looking for one text in a line. */
const LOOK_COST = 14;

/** Rejects short subjects without copying them, by what the host can tell at once. */
export class Screen {
  private readonly minLength: number;
  /** For a pattern that ends with `$`, the characters that a subject can end with. */
  private readonly closers: AsciiSet | undefined;
  private readonly required: readonly string[];
  private readonly phrases: PhraseScreen | undefined;
  private readonly payoff = new Payoff();

  constructor(tree: Tree) {
    const root = isObserved(tree) ? undefined : tree.root;
    this.minLength = root ? Math.min(lengthOf(root).min, 2 ** 29) : 0;
    this.closers = root && closersOf(root);
    const requirements = root ? requirementsOf(root, tree.utf, !isLarge(tree)) : [];
    this.required = rareTexts(requirements);
    const phrases = bestPhrases(requirements);
    // Phrases take longer with each character. Beyond some length, the texts or the search itself are cheaper.
    const budget = this.required.length > 0 ? LOOK_COST * this.required.length : SEARCH_COST;
    this.phrases = phrases && new PhraseScreen(phrases, 0.75 * budget);
  }

  rejects(text: string): boolean {
    const { closers, phrases } = this;
    const length = lengthOfText(text);
    if (length < this.minLength) return true;
    if (length === 0) return false;
    if (closers !== undefined && rulesOut(closers, unitOfText(text, length - 1))) return true;
    if (phrases?.suits(text) === true) return phrases.rejects(text);
    return this.required.length > 0 && !this.payoff.isPaused() && this.lacksRequired(text);
  }

  private lacksRequired(text: string): boolean {
    const { required } = this;
    let looks = 0;
    let isMissing = true;
    while (isMissing && looks < required.length) isMissing = findInText(text, required[looks++], 0) < 0;
    this.payoff.note((isMissing ? SEARCH_COST : 0) - LOOK_COST * looks);
    return isMissing;
  }
}

/** A newline may follow the match. */
function closersOf(root: Node): AsciiSet | undefined {
  const last = spine(root).at(-1);
  if (last?.kind !== 'anchor' || (last.at !== 'end' && last.at !== 'lastLineEnd')) return undefined;
  const closers = CharSet.unionOf([viable(root, BACKWARD, ANYTHING), last.newline.single, CharSet.of(0x0a)]);
  return asciiSetOf((unit) => closers.has(unit));
}
