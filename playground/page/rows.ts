// The rows of the list of results. Each leads to its place in the text.
import type { Editor } from '../editor/editor.js';
import { colourOfGroup } from '../editor/marks.js';
import type { Findings } from '../search/find.js';
import type { RuleFindings } from '../search/rules.js';
import { countOf, groupsAt, type Span, spanAt } from '../search/spans.js';
import { linesOf } from '../work/lines.js';
import { button, byId, type Content, create } from './dom.js';
import { excerpt } from './format.js';

const PAGE_LENGTH = 50;

/** Rows are made as they are asked for, so there may be any number. */
export function showRows(rows: Iterator<HTMLElement> = [].values()): void {
  const list = byId('rows');
  const more = byId('more');
  let next = rows.next();
  function addPage(): void {
    for (let i = 0; i < PAGE_LENGTH && !next.done; i++, next = rows.next()) list.append(next.value);
    more.hidden = next.done === true;
  }
  list.replaceChildren();
  more.onclick = () => {
    const firstNew = list.children.length;
    addPage();
    list.children[firstNew].querySelector('button')?.focus();
  };
  addPage();
}

export function* matchRows(box: Editor, text: string, { matches, names, marks }: Findings) {
  const textOf = ({ start, end }: Span) => excerpt(text.slice(start, end));
  for (let i = 0; i < countOf(matches); i++) {
    const match = spanAt(matches, i);
    const mark = marks[i];
    yield row(box, match, `${match.start}–${match.end}`, textOf(match), [
      ...groupsAt(matches, i).map((group) =>
        chip(colourOfGroup(group.number), names.get(group.number) ?? String(group.number), textOf(group)),
      ),
      ...(mark === undefined ? [] : [chip('', 'mark', excerpt(mark))]),
    ]);
  }
}

export function* lineRows(box: Editor, text: string, { rules, verdicts }: RuleFindings) {
  const nameOf = (index: number) => `rule ${rules[index].number}`;
  for (const line of linesOf(text)) {
    const { matched = [], gaveUp = [] } = verdicts.get(line.number) ?? {};
    const chips = [
      ...matched.map((index) =>
        chip(colourOfGroup(rules[index].number), nameOf(index), excerpt(rules[index].text)),
      ),
      ...gaveUp.map((index) =>
        chip('gave-up', nameOf(index), 'gave up, so this line’s result is incomplete'),
      ),
    ];
    const span = { start: line.start, end: line.start + line.text.length };
    const details = chips.length > 0 ? chips : [create('span', 'faint', 'no rule matches')];
    yield row(box, span, `line ${line.number}`, excerpt(line.text), details);
  }
}

function row(box: Editor, span: Span, place: string, found: Content, details: Content[]): HTMLElement {
  const link = button('place', () => box.select(span), place);
  link.title = 'Select it in the text';
  return create('li', '', link, create('div', 'found', found), create('div', 'details', ...details));
}

function chip(className: string, name: string, value: Content): HTMLElement {
  return create('span', `chip ${className}`, create('b', '', name), ' ', value);
}
