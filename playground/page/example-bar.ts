import { exampleOf, EXAMPLES } from '../examples.js';
import type { Work } from '../work/work.js';
import { button, byId } from './dom.js';

export class ExampleBar {
  private readonly buttons: HTMLButtonElement[];

  constructor(load: (work: Work) => void) {
    this.buttons = EXAMPLES.map(({ title, work }) => button('', () => load(work), title));
    byId('examples').append(...this.buttons);
  }

  follow(work: Work): void {
    const example = exampleOf(work);
    for (const [i, button] of this.buttons.entries()) button.ariaPressed = String(EXAMPLES[i] === example);
    if (example) byId('note').textContent = example.note;
    // The note keeps its room, so that the first key typed does not move the boxes.
    byId('note').style.visibility = example ? '' : 'hidden';
    byId('no-note').hidden = example !== undefined;
  }
}
