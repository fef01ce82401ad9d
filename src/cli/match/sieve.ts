// Making text of binary data takes many times as long as searching it, and mostly nothing is found. But ASCII
// is the same before and after. So a pattern is loosened to one for the raw bytes, which keeps its ASCII and lets
// any 1 to 4 bytes pass for another character: `^caf[eé]s?` becomes `caf.{1,4}s?`.
import { BytePCRE, PCRELimitError, PCRESyntaxError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { MAX_SCOUTS, SAFE_NEGATION, scoutSource, STEPS_PER_BLOCK } from './scout.js';

const GROUP_START = String.raw`\((?:\?(?:[is]*[:)]|<?=|P?<\w+>))?`;
const CLASS = String.raw`\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]`;
const REPEAT = String.raw`(?:[*+?]|\{[\d, \t]+\})\??`;
const TOKEN = new RegExp(`${SAFE_NEGATION.source}|${GROUP_START}|(${CLASS}|\\\\.|.)(${REPEAT})?`, 'gsu');

const ASCII_ESCAPE = String.raw`\\[dswtfea -/:-@[-\x60{-~]`;
const ASCII_ATOM = new RegExp(String.raw`^(?:[ -\-/-~]|\\[bB]|${ASCII_ESCAPE})$`);
const ASCII_CLASS = new RegExp(String.raw`^\[(?!\^)(?:[ -Z^-~]|${ASCII_ESCAPE})+\]$`);
/** Escapes that go on after their letter, and the verb that widens `\w` and `\b`. */
const UNKNOWN_SYNTAX = /\\[0opPxNC]|\(\*/;

/** The only letters of ASCII that have another case outside it, and its UTF-8. */
const THIRD_CASES: Readonly<Record<string, string | undefined>> = { k: '\\xe2\\x84\\xaa', s: '\\xc5\\xbf' };

/** A pattern for bytes that matches wherever a line that they are converted to matches, if one is known. */
export function sieveSource({ source, regexp }: CompiledPattern): string | undefined {
  const safe = scoutSource(source);
  if (safe === undefined || regexp.options.ucp || UNKNOWN_SYNTAX.test(safe)) return undefined;
  const mayIgnoreCase = regexp.ignoreCase || /\(\?s*i/.test(safe);
  return safe.replace(TOKEN, (token, atom: string | undefined, repeat: string | undefined = '') => {
    if (atom === undefined) return /^\(\?<?!/.test(token) ? '(?:)' : token;
    if (atom === '^' || atom === '$') return '(?:)';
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
    if (this.patterns.length > MAX_SCOUTS) return null;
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
