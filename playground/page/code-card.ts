import type { Work } from '../work/work.js';
import { copyOnClick } from './copy.js';
import { byId } from './dom.js';
import { beginningOf } from './format.js';

/** Quoting and laying out a long text at every key would make typing slow. */
const MAX_SHOWN_TEXT = 2000;
const MAX_SHOWN_RULES = 100;

type Writer = (work: Work, rules: readonly string[]) => string;

/** The code for copying. */
export class CodeCard {
  private wholeCode = () => '';

  constructor() {
    copyOnClick('copy-code', () => this.wholeCode());
  }

  show(write: Writer, work: Work, rules: readonly string[] = []): void {
    const shortened = { ...work, text: beginningOf(work.text, MAX_SHOWN_TEXT) };
    this.wholeCode = () => write(work, rules);
    byId('code').textContent = write(shortened, rules.slice(0, MAX_SHOWN_RULES));
    byId('code-note').hidden = work.text.length <= MAX_SHOWN_TEXT && rules.length <= MAX_SHOWN_RULES;
    byId('code-card').hidden = false;
  }

  hide(): void {
    byId('code-card').hidden = true;
  }
}
