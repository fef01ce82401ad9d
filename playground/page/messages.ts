// What stands under the boxes: mistakes, each marked in its place, and a hint.
import type { Place, Problem } from '../search/problem.js';
import type { Hint } from '../work/hints.js';
import { button, byId, create } from './dom.js';
import type { Form } from './form.js';
import { asSentence, formatCount } from './format.js';

/** All are marked, but a list of thousands would bury the page. */
const MAX_LISTED = 5;

type Mistake = Place & { readonly message: string };

export function showMistakes(form: Form, problems: readonly Problem[]): void {
  const mistakes = problems.flatMap(({ message, place }) =>
    place ? [{ ...place, message: asSentence(message) }] : [],
  );
  const within = (...fields: Place['field'][]) => mistakes.filter(({ field }) => fields.includes(field));

  for (const field of ['pattern', 'rules', 'template'] as const) {
    form.boxes[field].markMistakes(within(field));
  }
  form.controls.flags.ariaInvalid = String(within('flags').length > 0);
  list(form, 'mistakes', within('pattern', 'rules', 'flags'));
  list(form, 'template-mistakes', within('template'));
}

function list(form: Form, id: string, mistakes: readonly Mistake[]): void {
  const link = (place: Place) => button('', () => goTo(form, place), 'Go there');
  const rows = mistakes.slice(0, MAX_LISTED).map((each) => message('mistake', each.message, link(each)));
  const rest = mistakes.length - rows.length;
  if (rest > 0) rows.push(message('mistake', `${formatCount(rest, 'more is', 'more are')} marked above.`));
  byId(id).replaceChildren(...rows);
}

function goTo({ boxes, controls }: Form, { field, offset }: Place): void {
  if (field === 'flags') {
    controls.flags.focus();
    controls.flags.setSelectionRange(offset, offset + 1);
  } else {
    boxes[field].select({ start: offset, end: offset });
  }
}

export function showHint(form: Form, hint: Hint | undefined): void {
  const holder = byId('hint');
  if (!hint) {
    holder.replaceChildren();
    return;
  }
  const offer = button('', () => form.write(hint.mend(form.read())), hint.offer);
  const row = message('hint', hint.message, offer);
  // A screen reader would otherwise read it again at every key.
  if (row.textContent !== holder.textContent) holder.replaceChildren(row);
}

function message(kind: string, text: string, ...actions: HTMLElement[]): HTMLElement {
  return create('div', `message ${kind}`, create('p', '', text), ...actions);
}
