// Users' text enters the page only as text nodes.
import type { Group, Match, Span } from './pcre-worker.js';

const COLOURS = 4;
const MAX_EXCERPT = 200;

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** The whole text, with its matches marked. */
export function highlight(text: string, matches: readonly Match[]): (Node | string)[] {
  const pieces: (Node | string)[] = [];
  let done = 0;
  for (const { start, end, groups } of matches) {
    pieces.push(text.slice(done, start), create('mark', ...paintGroups(text, { start, end }, groups)));
    done = end;
  }
  return [...pieces, text.slice(done)];
}

/** Cuts a match at the edges of its groups. Each piece takes the colour of the innermost. */
function paintGroups(text: string, match: Span, groups: readonly Group[]): (Node | string)[] {
  const edges = [...new Set([match, ...groups].flatMap(({ start, end }) => [start, end]))]
    .filter((edge) => edge >= match.start && edge <= match.end)
    .sort((a, b) => a - b);
  return edges.slice(1).map((end, i) => {
    const piece = text.slice(edges[i], end);
    const innermost = groups.findLast((group) => group.start <= edges[i] && end <= group.end);
    return innermost ? inColourOf(innermost, create('span', piece)) : piece;
  });
}

export function listItem(text: string, match: Match): HTMLElement {
  return create(
    'li',
    create('code', `${match.start}–${match.end}`),
    create('code', excerpt(text, match)),
    ...match.groups.map((group) =>
      inColourOf(group, create('code', create('b', `${group.name ?? group.number} `), excerpt(text, group))),
    ),
    ...(match.mark === undefined ? [] : [create('code', create('b', 'mark '), match.mark)]),
  );
}

function excerpt(text: string, { start, end }: Span): string {
  if (start === end) return '(empty)';
  const shown = text.slice(start, Math.min(end, start + MAX_EXCERPT)).replaceAll('\n', '↵');
  return end - start > MAX_EXCERPT ? `${shown}…` : shown;
}

function inColourOf({ number }: Group, element: HTMLElement): HTMLElement {
  element.dataset.colour = String((number - 1) % COLOURS);
  return element;
}

export function formatTime(milliseconds: number): string {
  const [value, unit] = milliseconds < 1 ? [1000 * milliseconds, 'µs'] : [milliseconds, 'ms'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

export function formatCount(count: number): string {
  return count === 1 ? '1 match' : `${count.toLocaleString('en')} matches`;
}
