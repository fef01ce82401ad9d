// The part of a text that is worth decorating. CodeMirror lays out 10,000 characters and more of a long line,
// and a browser takes a third of a second for each key if all of those are cut up by marks.
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { type EditorView, ViewPlugin } from '@codemirror/view';
import type { Span } from '../search/spans.js';

/** Characters on each side of those on screen, which scrolling can reach before the page hears of it. */
const MARGIN = 800;

const moveSight = StateEffect.define<Span>();

export const sight = StateField.define<Span>({
  create: () => ({ start: 0, end: 0 }),
  update(span, { effects, changes, docChanged }) {
    const moved = effects.find((effect) => effect.is(moveSight));
    if (moved || !docChanged) return moved?.value ?? span;
    // It takes in what is typed, but not all of a long paste.
    const start = changes.mapPos(span.start, -1);
    return { start, end: Math.min(changes.mapPos(span.end, 1), start + span.end - span.start + MARGIN) };
  },
});

function follow(view: EditorView): void {
  const { left, top, right, bottom } = view.scrollDOM.getBoundingClientRect();
  const first = view.posAtCoords({ x: left, y: top }, false);
  const last = view.posAtCoords({ x: right, y: bottom }, false);
  const around = (margin: number) => ({
    start: Math.max(0, first - margin),
    end: Math.min(view.state.doc.length, last + margin),
  });
  const held = view.state.field(sight);
  const isAboutRight = contains(held, around(MARGIN / 2)) && contains(around(2 * MARGIN), held);
  if (!isAboutRight) view.dispatch({ effects: moveSight.of(around(MARGIN)) });
}

function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** An update may neither read the layout nor start another. A microtask may, and still precedes the paint. */
function followSoon(view: EditorView): void {
  queueMicrotask(() => follow(view));
}

export const trackSight: Extension = [
  sight,
  ViewPlugin.define(
    (view) => ({
      update({ geometryChanged, viewportChanged }) {
        if (geometryChanged || viewportChanged) followSoon(view);
      },
    }),
    { eventObservers: { scroll: (_, view) => followSoon(view) } },
  ),
];
