import { history, historyKeymap, insertNewline, isolateHistory, standardKeymap } from '@codemirror/commands';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorSelection, EditorState, type Extension, Transaction } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { Span, SpanTable } from '../search/spans.js';
import { marks, setMarks } from './marks.js';
import { trackSight } from './sight.js';
import { visibleWhiteSpace } from './white-space.js';

/** Tells the page's own changes from the visitor's. */
const byPage = Annotation.define<true>();

const COMMON: Extension = [
  // Otherwise CR LF would become LF, and the text searched would not be the text given.
  EditorState.lineSeparator.of('\n'),
  EditorView.lineWrapping,
  trackSight,
  visibleWhiteSpace,
  marks,
  history(),
  // The standard Enter indents, which would add spaces to a pattern. Tab is left to move the focus.
  keymap.of([
    { key: 'Enter', run: insertNewline, shift: insertNewline },
    ...standardKeymap,
    ...historyKeymap,
  ]),
];

/** A box of text, named by the element whose id is its own with `-label`. */
export class Editor {
  private readonly view: EditorView;
  private cachedValue: string | undefined;

  constructor(parent: HTMLElement, extensions: Extension, onEdit?: () => void) {
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (!docChanged) return;
      this.cachedValue = undefined;
      if (!transactions.some((transaction) => transaction.annotation(byPage))) onEdit?.();
    });
    const name = EditorView.contentAttributes.of({ 'aria-labelledby': `${parent.id}-label`, tabindex: '0' });
    this.view = new EditorView({ parent, extensions: [COMMON, extensions, name, listener] });
  }

  get value(): string {
    return (this.cachedValue ??= this.view.state.doc.toString());
  }

  /** Replaces the text, as one step of the box's undo history or as none. */
  write(value: string, isUndoable: boolean): void {
    if (value === this.value) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: value },
      annotations: [byPage.of(true), isolateHistory.of('full'), Transaction.addToHistory.of(isUndoable)],
    });
  }

  markMatches(table: SpanTable): void {
    this.view.dispatch({ effects: setMarks.of(table) });
  }

  markMistakes(mistakes: readonly { offset: number; message: string }[]): void {
    const { state } = this.view;
    const diagnostics = mistakes.map(({ offset, message }): Diagnostic => {
      const at = Math.min(offset, state.doc.length);
      return { from: at, to: at, severity: 'error', message };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  select({ start, end }: Span): void {
    // What was clicked may be the result for a text that has since shrunk.
    const [from, to] = [start, end].map((offset) => Math.min(offset, this.view.state.doc.length));
    this.view.focus();
    this.view.dispatch({
      selection: EditorSelection.range(from, to),
      effects: EditorView.scrollIntoView(from, { yMargin: 48 }),
    });
  }
}
