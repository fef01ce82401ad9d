// Making text of binary data takes many times as long as searching it, and mostly nothing is found. But ASCII
// is the same before and after. So a pattern is loosened to one for the raw bytes, which keeps its ASCII and lets
// any 1 to 4 bytes pass for another character: `^caf[eé]s?` becomes `caf.{1,4}s?`.
import { BytePCRE, PCRELimitError, PCRESyntaxError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { CLASS } from './confine.js';
import { MAX_SCOUTED_PATTERNS, STEPS_PER_BLOCK } from './scout.js';

const ESCAPE = /\\[^]/g;
/** Those that go on after their letter, refer to a group, or tell a line from a block. */
const UNKNOWN_ESCAPE = /^\\[\dACEGNPQRXZcgkopxz]/;
/** A negative lookaround of a few characters, which can be left out. */
const SIMPLE_NEGATION = /\(\?<?![\w ,:;/=#@-]+\)/g;
/** A verb, a possessive repeat, or any `(?` but that of a group or a positive lookaround. Loosened, it could match less. */
const UNSAFE_SYNTAX = /\(\*|[*+?}]\+|\(\?(?![is]*[:)]|<?=|P?<\w)/;

const GROUP_START = String.raw`\((?:\?(?:[is]*[:)]|<?=|P?<\w+>))?`;
const REPEAT = String.raw`(?:[*+?]|\{[\d, \t]+\})\??`;
const TOKEN = new RegExp(`${SIMPLE_NEGATION.source}|${GROUP_START}|(${CLASS}|\\\\.|.)(${REPEAT})?`, 'gsu');

const ASCII_ESCAPE = String.raw`\\[dswtfea -/:-@[-\x60{-~]`;
const ASCII_ATOM = new RegExp(String.raw`^(?:[ -\-/-~]|\\[bB]|${ASCII_ESCAPE})$`);
const ASCII_CLASS = new RegExp(String.raw`^\[(?!\^)(?:[ -Z^-~]|${ASCII_ESCAPE})+\]$`);

/** The only letters of ASCII that have another case outside it, and its UTF-8. */
const THIRD_CASES: Readonly<Record<string, string | undefined>> = { k: '\\xe2\\x84\\xaa', s: '\\xc5\\xbf' };

/** A pattern for bytes that matches wherever a line that they are converted to matches, if one is known. */
export function sieveSource({ source, regexp }: CompiledPattern): string | undefined {
  const outline = source.replace(ESCAPE, (escape) => (UNKNOWN_ESCAPE.test(escape) ? '(*' : '.'));
  if (regexp.options.ucp || UNSAFE_SYNTAX.test(outline.replace(SIMPLE_NEGATION, 'x'))) return undefined;
  const mayIgnoreCase = regexp.ignoreCase || /\(\?s*i/.test(source);
  return source.replace(TOKEN, (token, atom: string | undefined, repeat: string | undefined = '') => {
    if (atom === undefined) return /^\(\?<?!/.test(token) ? '(?:)' : token;
    if (atom === '^' || atom === '$' || atom === '\\K') return '(?:)';
    const thirdCase = mayIgnoreCase ? THIRD_CASES[atom.toLowerCase()] : undefined;
    if (thirdCase && atom <= 'z') return `(?:${atom}|${thirdCase})${repeat}`;
    if (ASCII_ATOM.test(atom) || (!mayIgnoreCase && ASCII_CLASS.test(atom))) return token;
    return repeat === '' ? '.{1,4}' : repeat.startsWith('?') ? '.{0,4}' : '.*';
  });
}

/** Tells of raw bytes, which are UTF-8 or Windows-1252, whether any of their lines may match. */
export class Sieve {
  /** Null if everything must pass. Most runs meet no binary file, and so never compile them. */
  private regexps: readonly BytePCRE[] | null | undefined;

  constructor(private readonly patterns: readonly CompiledPattern[]) {}

  passes(raw: Buffer): boolean {
    try {
      if (this.regexps === undefined) this.regexps = this.compile();
      if (this.regexps === null) return true;
      return this.regexps.some((regexp) => regexp.test(raw));
    } catch (error) {
      if (!(error instanceof PCRELimitError || error instanceof PCRESyntaxError)) throw error;
      this.regexps = null;
      return true;
    }
  }

  private compile(): BytePCRE[] | null {
    if (this.patterns.length > MAX_SCOUTED_PATTERNS) return null;
    const regexps = [];
    for (const pattern of this.patterns) {
      const source = sieveSource(pattern);
      if (source === undefined) return null;
      regexps.push(
        new BytePCRE(source, pattern.regexp.ignoreCase ? 'i' : '', { matchLimit: STEPS_PER_BLOCK }),
      );
    }
    return regexps;
  }
}
