import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BytePCRE, PCRE, type SplitOptions } from '../../src/index.js';
import { engineFor, pick } from '../syntax/oracles.js';
import { faultyBytes, isInstalled, patterns, sample, texts } from './portable.js';

const SCRIPT = `
foreach (json_decode(stream_get_contents(STDIN)) as [$literal, $hex, $options]) {
  $flags = ($options->captures ? PREG_SPLIT_DELIM_CAPTURE : 0) | ($options->skipEmpty ? PREG_SPLIT_NO_EMPTY : 0);
  echo json_encode(array_map('bin2hex', preg_split($literal, hex2bin($hex), $options->limit, $flags))), "\\n";
}`;

const hexOf = (piece: string | Uint8Array) => Buffer.from(piece).toString('hex');

type Split = [literal: string, subject: string | Uint8Array, options: SplitOptions];

function splitInPhp(splits: Split[]): string[][] {
  const input = JSON.stringify(
    splits.map(([literal, subject, options]) => [literal, hexOf(subject), options]),
  );
  const output = execFileSync('php', ['-n', '-d', 'pcre.jit=0', '-r', SCRIPT], { input, maxBuffer: 2 ** 30 });
  return String(output)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const options = fc.record({
  limit: fc.constantFrom(-1, -1, 0, 1, 2, 3, 4),
  captures: fc.boolean(),
  skipEmpty: fc.boolean(),
});

describe.skipIf(!isInstalled('php'))("split gives what PHP's preg_split does", () => {
  test.each([
    ['strings', PCRE, 'u', texts],
    ['UTF-8', BytePCRE, 'u', texts.map((text) => Buffer.from(text))],
    ['bytes', BytePCRE, '', faultyBytes],
  ])('on %s', (_, Class, mode, subjects) => {
    const searches = fc.array(fc.tuple<[string | Uint8Array, SplitOptions]>(subjects, options), {
      minLength: 6,
      maxLength: 6,
    });
    const splits = sample(
      fc.tuple(pick('(*LF) (*ANYCRLF)'), patterns, pick('S S i m s A'), searches),
    ).flatMap(([start, pattern, modifier, each]) =>
      each.map((search): Split => [`/${start}(*NO_AUTO_POSSESS)${pattern}/${modifier}${mode}`, ...search]),
    );
    const expected = splitInPhp(splits);
    const differences = splits.flatMap(([literal, subject, options], i) => {
      const re = Class.fromLiteral(literal, { engine: engineFor(Math.floor(i / 6)) });
      const [ours, php] = [re.split(subject as never, options).map(hexOf), expected[i]].map((each) =>
        JSON.stringify(each),
      );
      return ours === php
        ? []
        : [`${literal} on ${hexOf(subject)} ${JSON.stringify(options)}: ${ours}, not ${php}`];
    });
    if (differences.length > 0) expect.fail(differences.join('\n'));
    expect(expected.filter((pieces) => pieces.length > 2).length).toBeGreaterThan(250);
  });
});
