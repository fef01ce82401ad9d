// The models of models.mjs, each written in a peer's own API.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { RE2JS } from 're2js';
import oniguruma from 'vscode-oniguruma';
import { mix } from './models.mjs';

/** @typedef {import('./catalogue.mjs').Workload} Workload */
/** @typedef {(workload: Workload) => (subjects: string[]) => number} Peer It throws if it refuses the pattern. */

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
);

/** Members of its `FindOption`, which exists in its types only. */
const Onig = { IGNORE_CASE: 2, DOT_ALL: 4, CAPTURE: 10, ASCII_WORD: 16, ASCII_DIGIT: 17, ASCII_SPACE: 18 };

/** @type {Peer} */
function re2js({ model, pattern, flags }) {
  const re = RE2JS.compile(
    pattern,
    (flags.includes('i') ? RE2JS.CASE_INSENSITIVE : 0) |
      (flags.includes('m') ? RE2JS.MULTILINE : 0) |
      (flags.includes('s') ? RE2JS.DOTALL : 0) |
      (/\(\?<[=!]/.test(pattern) ? RE2JS.LOOKBEHINDS : 0),
  );
  const groupCount = re.groupCount();
  /** @type {(sum: number, matcher: import('re2js').Matcher) => number} */
  const mixMatch = (sum, matcher) => {
    sum = mix(sum, matcher.start() + 1);
    for (let i = 0; i <= groupCount; i++) sum = mix(sum, matcher.end(i) - matcher.start(i));
    return sum;
  };

  if (model === 'lines-test')
    return (lines) => lines.reduce((sum, line) => mix(sum, re.test(line) ? 1 : 0), 0);
  if (model === 'lines-exec') {
    return (lines) =>
      lines.reduce((sum, line) => {
        const matcher = re.matcher(line);
        return matcher.find() ? mixMatch(sum, matcher) : mix(sum, 0);
      }, 0);
  }
  return ([subject]) => {
    let sum = 0;
    for (const matcher = re.matcher(subject); matcher.find();) sum = mixMatch(sum, matcher);
    return sum;
  };
}

/** @type {Peer} */
function vscodeOniguruma({ model, pattern, flags }) {
  const options = [Onig.CAPTURE, Onig.ASCII_WORD, Onig.ASCII_DIGIT, Onig.ASCII_SPACE];
  if (flags.includes('i')) options.push(Onig.IGNORE_CASE);
  if (flags.includes('s')) options.push(Onig.DOT_ALL);
  const scanner = new oniguruma.OnigScanner([pattern], { options });
  /** @type {(sum: number, match: import('vscode-oniguruma').IOnigMatch) => number} */
  const mixMatch = (sum, { captureIndices }) =>
    captureIndices.reduce((sum, { length }) => mix(sum, length), mix(sum, captureIndices[0].start + 1));

  if (model !== 'scan') {
    return (lines) =>
      lines.reduce((sum, line) => {
        const match = scanner.findNextMatchSync(line, 0);
        return match && model === 'lines-exec' ? mixMatch(sum, match) : mix(sum, match ? 1 : 0);
      }, 0);
  }
  return ([subject]) => {
    const copy = oniguruma.createOnigString(subject);
    let sum = 0;
    for (let from = 0, match; from <= subject.length && (match = scanner.findNextMatchSync(copy, from));) {
      sum = mixMatch(sum, match);
      const [{ end, length }] = match.captureIndices;
      from = length > 0 ? end : end + 1;
    }
    copy.dispose();
    return sum;
  };
}

/** @type {Record<string, Peer>} */
export const PEERS = { re2js, 'vscode-oniguruma': vscodeOniguruma };
