import { findInText, lengthOfText, unitOfText } from '../../core/text.js';
import { ANYTHING, viable } from '../analysis/first.js';
import { lengthOf } from '../analysis/length.js';
import { isObserved } from '../analysis/observed.js';
import { CharSet } from '../../unicode/char-set.js';
import { spine } from '../requirements/approach.js';
import { requirementsOf } from '../requirements/requirements.js';
import { BACKWARD, FORWARD, type Node, type Tree } from '../tree.js';
import { Payoff, SEARCH_COST } from './payoff.js';
import { PhraseScreen } from './phrase-screen.js';
import { bestPhrases } from './phrases.js';
import { rareTexts } from './rare-texts.js';

const ASCII = 128;
/** Of looking for one text in a line. */
const LOOK_COST = 14;

/** Rejects short subjects without copying them, by what the host can tell at once. */
export class Screen {
  private readonly minLength: number;
  /** For a pattern that begins with `^`, whether a subject can begin with each ASCII character. */
  private readonly openers: Uint8Array | undefined;
  /** The same for one that ends with `$`. */
  private readonly closers: Uint8Array | undefined;
  private readonly required: readonly string[];
  private readonly phrases: PhraseScreen | undefined;
  private readonly payoff = new Payoff();

  constructor(tree: Tree) {
    const root = isObserved(tree) ? undefined : tree.root;
    this.minLength = root ? Math.min(lengthOf(root).min, 2 ** 29) : 0;
    this.openers = root && openersOf(root);
    this.closers = root && closersOf(root);
    const requirements = root ? requirementsOf(root, tree.utf) : [];
    this.required = rareTexts(requirements);
    const phrases = bestPhrases(requirements);
    // Phrases take longer with each character. Beyond some length, the texts or the search itself are cheaper.
    const budget = this.required.length > 0 ? LOOK_COST * this.required.length : SEARCH_COST;
    this.phrases = phrases && new PhraseScreen(phrases, 0.75 * budget);
  }

  rejects(text: string): boolean {
    const { openers, closers, phrases } = this;
    const length = lengthOfText(text);
    if (length < this.minLength) return true;
    if (length === 0) return false;
    if (openers !== undefined && rulesOut(openers, unitOfText(text, 0))) return true;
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

function rulesOut(table: Uint8Array, unit: number): boolean {
  return unit < ASCII && table[unit] === 0;
}

function openersOf(root: Node): Uint8Array | undefined {
  const first = spine(root).at(0);
  if (first?.kind !== 'anchor' || first.at !== 'start') return undefined;
  return tableOf(viable(root, FORWARD, ANYTHING));
}

/** A newline may follow the match. */
function closersOf(root: Node): Uint8Array | undefined {
  const last = spine(root).at(-1);
  if (last?.kind !== 'anchor' || (last.at !== 'end' && last.at !== 'lastLineEnd')) return undefined;
  return tableOf(CharSet.unionOf([viable(root, BACKWARD, ANYTHING), last.newline.single, CharSet.of(0x0a)]));
}

/** Only if it rules out enough to be worth a look. */
function tableOf(allowed: CharSet): Uint8Array | undefined {
  const table = Uint8Array.from({ length: ASCII }, (_, unit) => Number(allowed.has(unit)));
  return table.filter(Boolean).length <= 96 ? table : undefined;
}
