// Marks the matches and their groups. Only those in sight are drawn, so their number does not matter.
import { type Range, StateEffect, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import {
  countOf,
  firstRowReaching,
  type Group,
  groupsAt,
  type Span,
  spanAt,
  type SpanTable,
} from '../search/spans.js';
import { sight } from './sight.js';
import { Sign } from './sign.js';

export const setMarks = StateEffect.define<SpanTable>();

const GROUP_COLOURS = 5;

export function colourOfGroup(number: number): string {
  return `group-${(number - 1) % GROUP_COLOURS}`;
}

/** Two shades keep neighbours apart. An inclusive mark takes in the sign for a line feed at its start. */
const MATCH_MARKS = ['even', 'odd'].map((shade) =>
  Decoration.mark({ tagName: 'mark', class: shade, inclusive: true }),
);
const EMPTY_MATCH = Decoration.widget({ widget: new Sign('empty-match') });

class Marks {
  matches = Decoration.none;
  groups = Decoration.none;
  /** Absent from an edit until the next result, as its offsets no longer hold. */
  private table: SpanTable | undefined;

  update({ state, startState, changes, docChanged, transactions }: ViewUpdate): void {
    if (docChanged) {
      // The marks that an edit leaves alone move with their text, so that typing does not flicker.
      const follow = (marks: DecorationSet) =>
        marks.update({ filter: (from, to) => !changes.touchesRange(from, to) }).map(changes);
      this.matches = follow(this.matches);
      this.groups = follow(this.groups);
      this.table = undefined;
    }
    const fresh = transactions.flatMap(({ effects }) => effects).findLast((effect) => effect.is(setMarks));
    if (fresh) this.table = fresh.value;
    const span = state.field(sight);
    if (this.table && (fresh || span !== startState.field(sight))) this.draw(this.table, state.doc, span);
  }

  private draw(table: SpanTable, doc: Text, { start, end }: Span): void {
    const matches: Range<Decoration>[] = [];
    const groups: Range<Decoration>[] = [];
    for (let row = firstRowReaching(table, start); row < countOf(table); row++) {
      const match = spanAt(table, row);
      if (match.start > end) break;
      matches.push(
        match.start < match.end ? over(doc, match, MATCH_MARKS[row % 2]) : EMPTY_MATCH.range(match.start),
      );
      for (const piece of piecesOf(match, groupsAt(table, row))) {
        groups.push(
          over(doc, piece, Decoration.mark({ class: colourOfGroup(piece.number), inclusive: true })),
        );
      }
    }
    this.matches = Decoration.set(matches, true);
    this.groups = Decoration.set(groups, true);
  }
}

/** Cuts a match at the edges of its groups. Each piece belongs to the innermost. */
function piecesOf(match: Span, groups: readonly Group[]): Group[] {
  const edges = [...new Set([match, ...groups].flatMap(({ start, end }) => [start, end]))]
    .filter((edge) => edge >= match.start && edge <= match.end)
    .sort((a, b) => a - b);
  return edges.slice(1).flatMap((end, i) => {
    const innermost = groups.findLast((group) => group.start <= edges[i] && end <= group.end);
    return innermost ? [{ number: innermost.number, start: edges[i], end }] : [];
  });
}

/** Without `u` a match can be half of an emoji, which cannot be drawn in halves. */
function over(doc: Text, { start, end }: Span, mark: Decoration): Range<Decoration> {
  const splitsPair = (at: number) => at > 0 && (doc.sliceString(at - 1, at + 1).codePointAt(0) ?? 0) > 0xffff;
  return mark.range(splitsPair(start) ? start - 1 : start, splitsPair(end) ? end + 1 : end);
}

export const marks = ViewPlugin.fromClass(Marks, {
  decorations: ({ groups }) => groups,
  // Outer decorations are not cut up by the others, so a match is one element in each line.
  provide: (plugin) =>
    EditorView.outerDecorations.of((view) => view.plugin(plugin)?.matches ?? Decoration.none),
});
