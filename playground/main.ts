import { type Example, EXAMPLES } from './examples.js';
import type { Findings } from './pcre-worker.js';
import { create, formatCount, formatTime, highlight, listItem } from './render.js';
import type { Measurement } from './search.js';
import { type Outcome, TimedWorker } from './timed-worker.js';

function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

const [pattern, flags, text] = ['pattern', 'flags', 'text'].map(byId) as HTMLInputElement[];

/** What pcre2js made of the present input, once that is known. */
let findings: Findings | undefined;

const pcre = new TimedWorker(
  () => new Worker(new URL('./pcre-worker.ts', import.meta.url), { type: 'module' }),
  showFindings,
);
const regexp = new TimedWorker(
  () => new Worker(new URL('./regexp-worker.ts', import.meta.url), { type: 'module' }),
  showRival,
);

function currentQuery() {
  return { pattern: pattern.value, flags: flags.value, text: text.value };
}

function search(): void {
  findings = undefined;
  // The highlights give the text area its height, so they cannot wait for the worker.
  const highlights = byId('highlights');
  if (highlights.textContent !== text.value) highlights.textContent = text.value;
  byId('regexp-time').textContent = '…';
  byId('regexp-note').textContent = '';
  pcre.ask(currentQuery());
}

function showFindings(outcome: Outcome<Findings>): void {
  findings = 'result' in outcome ? outcome.result : undefined;
  const matches = findings?.matches ?? [];
  byId('error').textContent = 'error' in outcome ? outcome.error : '';
  byId('highlights').replaceChildren(...highlight(text.value, matches));
  byId('matches').replaceChildren(...matches.map((match) => listItem(text.value, match)));
  byId('summary').textContent = findings ? summarize(findings) : 'No result';
  byId('plan').textContent = findings?.plan ?? '';
  byId('pcre-time').textContent = findings ? formatTime(findings.milliseconds) : '–';

  // One after the other, so that they do not slow each other down.
  if (findings) regexp.ask(currentQuery());
  else byId('regexp-time').textContent = '–';
}

function summarize({ count, matches }: Findings): string {
  return formatCount(count) + (count > matches.length ? `, the first ${matches.length} shown` : '');
}

function showRival(outcome: Outcome<Measurement>): void {
  if (!findings) return;
  byId('regexp-time').textContent = 'result' in outcome ? formatTime(outcome.result.milliseconds) : '–';
  byId('regexp-note').textContent = 'result' in outcome ? compare(findings, outcome.result) : outcome.error;
}

function compare(ours: Measurement, theirs: Measurement): string {
  return ours.count === theirs.count && ours.fingerprint === theirs.fingerprint
    ? 'Both find the same matches.'
    : `RegExp reads the pattern differently, and finds ${formatCount(theirs.count)}.`;
}

function select(chosen?: Example): void {
  for (const [i, button] of buttons.entries()) button.ariaPressed = String(EXAMPLES[i] === chosen);
  byId('note').textContent = chosen?.note ?? '';
}

function load(example: Example): void {
  pattern.value = example.pattern;
  flags.value = example.flags;
  text.value = example.text;
  select(example);
  search();
}

const buttons = EXAMPLES.map((example) =>
  Object.assign(create('button', example.title), { onclick: () => load(example) }),
);
byId('examples').append(...buttons);
pattern.addEventListener('input', () => select());
addEventListener('input', search);
load(EXAMPLES[0]);
