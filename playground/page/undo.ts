import { exampleOf } from '../examples.js';
import { isSameWork, type Work } from '../work/work.js';
import type { Form } from './form.js';
import { closeNotice, showNotice } from './notice.js';

/** Replaces all of the work at once, as an example or another address does, and can bring it back. */
export class Undo {
  /** Never an example as it came, so one step leads back past any number of those. */
  private readonly replaced: Work[] = [];

  constructor(private readonly form: Form) {
    addEventListener('keydown', (event) => {
      const isUndoKey = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === 'z';
      // In a box, the key undoes what was done there.
      const isInBox = event.target instanceof Element && event.target.matches('.cm-content, [type=text]');
      if (isUndoKey && !isInBox && this.replaced.length > 0) {
        event.preventDefault();
        this.undo();
      }
    });
  }

  /** `message` is shown even if there is nothing to bring back. */
  replace(work: Work, message?: string): void {
    this.replaced.push(...this.lostTo(work));
    this.form.write(work);
    if (this.replaced.length > 0) this.offerUndo(message ?? 'Your work was replaced.');
    else if (message) showNotice(message);
    else closeNotice();
  }

  private undo(): void {
    const work = this.replaced.pop();
    if (!work) return;
    // What was typed since goes to the bottom, so that undoing loses nothing and each comes round in turn.
    this.replaced.unshift(...this.lostTo(work));
    this.form.write(work);
    if (this.replaced.length > 0) this.offerUndo('Your work is back. Undo again for your other work.');
    else closeNotice();
  }

  private lostTo(next: Work): Work[] {
    const work = this.form.read();
    return this.form.isFilled && !exampleOf(work) && !isSameWork(work, next) ? [work] : [];
  }

  private offerUndo(message: string): void {
    showNotice(message, { label: 'Undo', accept: () => this.undo() });
  }
}
