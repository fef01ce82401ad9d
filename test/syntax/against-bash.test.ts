import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { type GlobOptions, PCRE } from '../../src/index.js';
import { FILES, globs, names } from './globs.js';
import { allTexts, engineFor, hasGnuTools, inBash, joined, pick, sample } from './oracles.js';

describe.runIf(hasGnuTools)('bash', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pcre2js-bash-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function expectSame(cases: string[], subjects: string[], outputs: string[][], options: GlobOptions) {
    const wrong = cases.flatMap((glob, i) => {
      const re = PCRE.fromGlob(glob, 'u', { ...options, engine: engineFor(i) });
      const found = new Set(outputs[i]);
      const subject = subjects.find((each) => re.exec(each)?.[0] !== (found.has(each) ? each : undefined));
      return subject === undefined ? [] : [`${glob}   on ${subject}`];
    });
    expect(wrong).toEqual([]);
    expect(outputs.filter((found) => found.length > 0).length).toBeGreaterThan(cases.length / 5);
  }

  test('finds the files whose paths match', () => {
    for (const file of FILES) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), '');
    }
    const cases = sample(globs);
    const script = `shopt -s globstar dotglob; eval "set -- $pattern"; for path; do [[ -f $path ]] && echo "$path"; done`;
    expectSame(cases, FILES, inBash(script, cases, folder), {});
  });

  test('tests a string as crossSeparators does', () => {
    const subjects = allTexts([...'ab./'], 3);
    const cases = sample(joined(names(false), 1, 2, '/'));
    const script = `for text in '${subjects.join("' '")}'; do [[ $text == $pattern ]] && echo "$text"; done`;
    expectSame(cases, subjects, inBash(script, cases, folder), { crossSeparators: true, globstar: false });
  });

  test('expands braces to the same words', () => {
    const pieces = pick(
      String.raw`a x {a,b} {,c} {a,{b,c}d} {x{a,b}} {a} \{a,b\} {a\,b,c} {1..3} {3..1} {08..11} {-2..2..2} {-01..1} {1..9..-4} {a..c} {e..a..2} {1..a} {1..} {5..5} {1..2..0}`,
    );
    const cases = sample(joined(pieces, 1, 3).map((text) => `w${text}`));
    const outputs = inBash(`eval "printf '%s\\n' $pattern"`, cases, folder);
    const wrong = cases.filter((glob, i) => {
      const re = PCRE.fromGlob(glob);
      const others = outputs.at(i - 1).filter((word) => !outputs[i].includes(word));
      return !outputs[i].every((word) => re.test(word)) || others.some((word) => re.test(word));
    });
    expect(wrong).toEqual([]);
  });
});
