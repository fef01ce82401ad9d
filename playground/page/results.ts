import { EditorState } from '@codemirror/state';
import { Editor } from '../editor/editor.js';
import type { Findings, Substitution } from '../search/find.js';
import type { Problem } from '../search/problem.js';
import type { RuleFindings } from '../search/rules.js';
import { countOf, NO_SPANS, type SpanTable } from '../search/spans.js';
import { codeForPattern, codeForRules } from '../work/code.js';
import { hintFor } from '../work/hints.js';
import type { Work } from '../work/work.js';
import { CodeCard } from './code-card.js';
import { copyOnClick } from './copy.js';
import { byId } from './dom.js';
import type { Form } from './form.js';
import { formatCount } from './format.js';
import { showHint, showMistakes } from './messages.js';
import { lineRows, matchRows, showRows } from './rows.js';

/** A search that ends sooner goes unannounced, so that typing does not flicker. */
const UNNOTICED_MS = 200;

/** Everything on the page that a search decides, but for the timings. */
export class Results {
  private readonly output = new Editor(byId('output'), EditorState.readOnly.of(true));
  private readonly code = new CodeCard();
  private announcement: number | undefined;

  constructor(private readonly form: Form) {
    copyOnClick('copy-output', () => this.output.value);
  }

  showSearching(): void {
    byId('results').ariaBusy = 'true';
    this.announcement ??= window.setTimeout(() => {
      document.body.classList.add('searching');
      byId('summary').textContent = 'Searching…';
    }, UNNOTICED_MS);
  }

  showMatches(work: Work, findings: Findings): void {
    const { matches, marks, substitution } = findings;
    const problems = substitution && 'problem' in substitution ? [substitution.problem] : [];
    this.show(work, formatCount(countOf(matches), 'match', 'matches'), matches, problems);
    showRows(matchRows(this.form.boxes.text, work.text, findings));
    this.code.show((shown) => codeForPattern(shown, marks.length > 0), work);
    this.showOutput(substitution && 'result' in substitution ? substitution.result : undefined);
  }

  showRules(work: Work, findings: RuleFindings): void {
    const { rules, verdicts, lineCount, matches, problems } = findings;
    const lines = [...verdicts.values()].filter(({ matched }) => matched.length > 0).length;
    const summary = `${lines.toLocaleString('en')} of ${formatCount(lineCount, 'line')} matched`;
    this.show(work, summary, matches, problems);
    showRows(lineRows(this.form.boxes.text, work.text, findings));
    const sources = rules.map(({ text }) => text);
    this.code.show(codeForRules, work, sources);
  }

  showProblem(work: Work, problem: Problem): void {
    this.show(work, 'No result', NO_SPANS, [problem]);
    showRows();
    this.code.hide();
    this.showOutput(undefined);
  }

  private showOutput(substitution: Substitution | undefined): void {
    byId('output-card').hidden = !substitution;
    this.output.write(substitution?.text ?? '', false);
    this.output.markMatches(substitution?.replacements ?? NO_SPANS);
  }

  private show(work: Work, summary: string, matches: SpanTable, problems: readonly Problem[]): void {
    clearTimeout(this.announcement);
    this.announcement = undefined;
    document.body.classList.remove('searching');
    byId('results').ariaBusy = 'false';
    byId('summary').textContent = summary;
    byId('failure').textContent = problems.find(({ place }) => !place)?.message ?? '';
    this.form.boxes.text.markMatches(matches);
    showMistakes(this.form, problems);
    showHint(this.form, hintFor(work, countOf(matches) > 0));
  }
}
