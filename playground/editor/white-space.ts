// In a pattern and its text every character counts, so each is drawn.
import { type Extension, Prec } from '@codemirror/state';
import { Decoration, EditorView, highlightSpecialChars } from '@codemirror/view';
import { hexOf, UNSEEN } from '../work/quote.js';
import { sight } from './sight.js';
import { Sign } from './sign.js';

const SPACE = Decoration.mark({ class: 'space' });
const TAB = Decoration.mark({ class: 'tab' });
const LINE_FEED = Decoration.widget({ widget: new Sign('line-feed'), side: 1 });

const signs = EditorView.decorations.compute([sight], (state) => {
  const { start, end } = state.field(sight);
  const ranges = Array.from(state.sliceDoc(start, end).matchAll(/[ \t\n]/g), ({ 0: character, index }) => {
    const at = start + index;
    return character === '\n' ? LINE_FEED.range(at) : (character === ' ' ? SPACE : TAB).range(at, at + 1);
  });
  return Decoration.set(ranges);
});

const unseenCharacters = highlightSpecialChars({
  specialChars: new RegExp(String.raw`(?!\t)${UNSEEN.source}`, 'gu'),
  render: (code) => drawUnseen(String.fromCodePoint(code)),
});

/** The highest precedence puts the signs inside all marks. */
export const visibleWhiteSpace: Extension = Prec.highest([signs, unseenCharacters]);

export function drawUnseen(character: string): HTMLElement {
  const textContent = character === '\r' ? 'CR' : `U+${hexOf(character)}`;
  return Object.assign(document.createElement('span'), { className: 'unseen', textContent });
}
