import { lineNumbers, placeholder } from '@codemirror/view';
import { Editor } from '../editor/editor.js';
import { patternSyntax } from '../editor/syntax.js';
import { FLAGS, hasFlag, withFlag } from '../work/flags.js';
import { withMeaning } from '../work/literal.js';
import { BLANK, type Meaning, type Work } from '../work/work.js';
import { byId, create } from './dom.js';

const BOXES = ['pattern', 'rules', 'text', 'template'] as const;
const SWITCHES = ['ucp', 'extended', 'unsetEmpty'] as const;

const MEANING_NOTES: Record<Meaning, string> = {
  pcre: 'As in nginx, grep -P and most config files.',
  php: 'With delimiters and modifiers, as for preg_match.',
  ecmascript: 'As in JavaScript’s RegExp, without the slashes.',
};

type Controls = Record<'view' | 'meaning', RadioNodeList> &
  Record<'flags' | (typeof SWITCHES)[number], HTMLInputElement>;

/** The boxes and controls, which together hold the work. */
export class Form {
  readonly boxes: Readonly<Record<(typeof BOXES)[number], Editor>>;
  readonly controls = (byId('work') as HTMLFormElement).elements as unknown as Controls;
  private readonly flagSwitches = new Map<string, HTMLInputElement>();
  /** That under which the pattern was written. When the control changes, it has the new one already. */
  private meaning = BLANK.meaning;
  isFilled = false;

  constructor(private readonly onChange: (work: Work) => void) {
    const changed = () => this.changed();
    this.boxes = {
      pattern: new Editor(byId('pattern'), [patternSyntax, placeholder('A pattern')], changed),
      rules: new Editor(
        byId('rules'),
        [patternSyntax, lineNumbers(), placeholder('One rule a line')],
        changed,
      ),
      text: new Editor(byId('text'), [lineNumbers(), placeholder('The text to search')], changed),
      template: new Editor(byId('template'), placeholder('Such as $1 or ${name}'), changed),
    };
    byId('flag-list').append(...Object.entries(FLAGS).map((entry) => this.flagSwitch(...entry)));
    byId('work').addEventListener('submit', (event) => event.preventDefault());
    byId('work').addEventListener('input', ({ target }) => {
      if (target instanceof HTMLInputElement) this.controlChanged(target);
    });
  }

  read(): Work {
    const { boxes, controls } = this;
    return {
      view: controls.view.value as Work['view'],
      meaning: this.meaning,
      pattern: boxes.pattern.value,
      rules: boxes.rules.value,
      flags: controls.flags.value,
      ucp: controls.ucp.checked,
      text: boxes.text.value,
      template: boxes.template.value,
      extended: controls.extended.checked,
      unsetEmpty: controls.unsetEmpty.checked,
    };
  }

  write(work: Work): void {
    const { boxes, controls } = this;
    controls.view.value = work.view;
    controls.meaning.value = this.meaning = work.meaning;
    controls.flags.value = work.flags;
    for (const name of SWITCHES) controls[name].checked = work[name];
    for (const name of BOXES) boxes[name].write(work[name], this.isFilled);
    this.isFilled = true;
    this.changed();
  }

  private flagSwitch(flag: string, explanation: string): HTMLElement {
    const input = Object.assign(create('input', ''), { type: 'checkbox', name: 'flag', value: flag });
    this.flagSwitches.set(flag, input);
    return create('label', 'switch', input, create('code', '', flag), ' ', create('span', '', explanation));
  }

  private controlChanged({ name, value, checked }: HTMLInputElement): void {
    if (name === 'flag') this.write(withFlag(this.read(), value, checked));
    else if (name === 'meaning') this.write(withMeaning(this.read(), value as Meaning));
    else this.changed();
  }

  private changed(): void {
    const work = this.read();
    Object.assign(document.body.dataset, { view: work.view, meaning: work.meaning });
    byId('meaning-note').textContent = MEANING_NOTES[work.meaning];
    for (const [flag, input] of this.flagSwitches) input.checked = hasFlag(work, flag);
    this.onChange(work);
  }
}
