// pcre2test's modifiers, and what they are in our API.
import type { FindOptions, PCREOptions } from '../../src/index.js';

export type Modifiers = Map<string, string>;

const ASCII_ALL = ['ascii_bsd', 'ascii_bss', 'ascii_bsw', 'ascii_digit', 'ascii_posix'];
const OPTIMIZATIONS = ['auto_possess', 'dotstar_anchor', 'start_optimize'];

const SYNONYMS = {
  B: ['bincode'],
  I: ['info'],
  a: ASCII_ALL,
  g: ['global'],
  i: ['caseless'],
  m: ['multiline'],
  n: ['no_auto_capture'],
  r: ['caseless_restrict'],
  s: ['dotall'],
  x: ['extended'],
  xx: ['extended_more'],
  ph: ['partial_hard'],
  ps: ['partial_soft'],
  startoffset: ['offset'],
  debug: ['info'],
  ascii_all: ASCII_ALL,
  optimization_none: OPTIMIZATIONS.map((name) => `${name}_off`),
  optimization_full: OPTIMIZATIONS.map((name) => `-${name}_off`),
  ...Object.fromEntries(OPTIMIZATIONS.map((name) => [name, [`-${name}_off`]])),
};

/** Those whose values add up, separated by colons. */
const LISTS = ['copy', 'get', 'convert'];

export function parseModifiers(text: string, inherited: Modifiers): Modifiers {
  const modifiers = new Map(inherited);
  for (const item of text.split(',')) {
    const [, word, value = ''] = /^\s*([^=]*?)(?:=(.*)|[ \t\r]*)$/s.exec(item);
    const words = /^[BIagimnrsx]+$/.test(word) ? word.match(/xx|./g) : [word];
    for (const name of words.flatMap((each) => SYNONYMS[each] ?? [each])) {
      if (name.startsWith('-')) modifiers.delete(name.slice(1));
      else if (LISTS.includes(name))
        modifiers.set(name, `${modifiers.get(name) ?? ''}:${value}`.replace(/.*unset/, ''));
      else if (name !== '') modifiers.set(name, value);
    }
  }
  return modifiers;
}

const FLAGS = {
  caseless: 'i',
  multiline: 'm',
  dotall: 's',
  utf: 'u',
  match_invalid_utf: 'u',
  extended: 'x',
  extended_more: 'x',
  no_auto_capture: 'n',
  ungreedy: 'U',
  dupnames: 'J',
  anchored: 'A',
  dollar_endonly: 'D',
};

export function flagsOf(modifiers: Modifiers): string {
  const letters = new Set([...modifiers.keys()].map((name) => FLAGS[name] ?? ''));
  return `d${[...letters].join('').replace('x', modifiers.has('extended_more') ? 'xx' : 'x')}`;
}

const SWITCHES =
  `allow_empty_class allow_lookaround_bsk alt_bsux alt_circumflex alt_extended_class alt_verbnames
  auto_callout bad_escape_is_literal caseless_restrict escaped_cr_is_lf extra_alt_bsux literal match_line
  match_unset_backref match_word never_backslash_c never_callout never_ucp never_utf no_bs0 python_octal
  turkish_casing ucp`
    .split(/\s+/)
    .concat(ASCII_ALL);

const camelCase = (name: string) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const numberOf = (value: string | undefined) => (value === undefined ? undefined : Number(value));

/** Plain text has no repeats. PCRE2 ignores the `_off` form for them, and refuses the `no_` form, which is ours. */
function isSwitchedOff(optimization: string, modifiers: Modifiers): boolean {
  const applies = optimization === 'start_optimize' || !modifiers.has('literal');
  return modifiers.has(`no_${optimization}`) || (applies && modifiers.has(`${optimization}_off`));
}

export function optionsOf(modifiers: Modifiers): PCREOptions {
  return {
    ...Object.fromEntries(SWITCHES.map((name) => [camelCase(name), modifiers.has(name)])),
    ...Object.fromEntries(
      OPTIMIZATIONS.map((name) => [camelCase(`no_${name}`), isSwitchedOff(name, modifiers)]),
    ),
    ...(modifiers.has('forbid_utf') && !modifiers.has('literal') && { neverUtf: true, neverUcp: true }),
    endAnchored: modifiers.has('endanchored'),
    firstLine: modifiers.has('firstline'),
    newline: modifiers.get('newline')?.trim().toLowerCase(),
    bsr: modifiers.get('bsr')?.trim().toLowerCase(),
    maxVarLookbehind: numberOf(modifiers.get('max_varlookbehind')),
  } as PCREOptions;
}

export function findOptionsOf(modifiers: Modifiers): FindOptions {
  return {
    start: numberOf(modifiers.get('offset')),
    offsetLimit: numberOf(modifiers.get('offset_limit')),
    anchored: modifiers.has('anchored'),
    endAnchored: modifiers.has('endanchored'),
    notBol: modifiers.has('notbol'),
    notEol: modifiers.has('noteol'),
    notEmpty: modifiers.has('notempty'),
    notEmptyAtStart: modifiers.has('notempty_atstart'),
    partial: (['hard', 'soft'] as const).find((kind) => modifiers.has(`partial_${kind}`)),
  };
}
