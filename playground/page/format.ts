import { drawUnseen } from '../editor/white-space.js';
import { UNSEEN } from '../work/quote.js';
import { type Content, create } from './dom.js';

const MAX_EXCERPT = 160;
const SPACE_OR_UNSEEN = new RegExp(`( |${UNSEEN.source})`, 'u');
/** The editor's own classes, so that white space looks the same everywhere. */
const SIGNS: Partial<Record<string, () => Content>> = {
  ' ': () => create('span', 'space', ' '),
  '\t': () => create('span', 'tab', '\t'),
  '\n': () => Object.assign(create('span', 'line-feed'), { role: 'img', ariaLabel: 'line feed' }),
};

/** The beginning of a text, on one line, with its white space drawn. */
export function excerpt(text: string): HTMLElement {
  if (text === '') return create('span', 'faint', 'empty');
  const shown = text.length > MAX_EXCERPT ? `${beginningOf(text, MAX_EXCERPT)}…` : text;
  const pieces = shown
    .split(SPACE_OR_UNSEEN)
    .map((piece, i) => (i % 2 === 0 ? piece : (SIGNS[piece] ?? drawUnseen)(piece)));
  return create('code', '', ...pieces);
}

/** Never ends in half of a surrogate pair. */
export function beginningOf(text: string, length: number): string {
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}

export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

export function formatTime(milliseconds: number): string {
  const [value, unit] = milliseconds < 1 ? [1000 * milliseconds, 'µs'] : [milliseconds, 'ms'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

export function asSentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1);
}
