import { type CompileSettings, defaultSettings } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';
import { PCRESyntaxError } from '../../core/errors.js';
import { Rewriter } from '../rewriter.js';
import type { PreparedSource } from '../source.js';
import { parse, type ParsedPattern } from './parse.js';
import { Printer } from './print.js';
import { type Encoding, tellsSurrogatesApart } from './print-characters.js';
import { resolveReferences } from './references.js';
import { someTerm } from './syntax.js';

/** These say where and how to search, and go to PCRE2. The translation takes the place of all others. */
const SEARCH_OPTIONS =
  Pcre2.ANCHORED |
  Pcre2.ENDANCHORED |
  Pcre2.FIRSTLINE |
  Pcre2.AUTO_CALLOUT |
  Pcre2.NO_AUTO_POSSESS |
  Pcre2.NO_DOTSTAR_ANCHOR |
  Pcre2.NO_START_OPTIMIZE |
  // For the ^ and $ of MATCH_LINE: the translation has none of its own.
  Pcre2.MULTILINE |
  Pcre2.DOLLAR_ENDONLY;
const SEARCH_EXTRA_OPTIONS = Pcre2.EXTRA_MATCH_LINE | Pcre2.EXTRA_MATCH_WORD;

/** Translates a pattern of ECMAScript to one that means the same to PCRE2. */
export function translate(source: string, settings: CompileSettings): PreparedSource {
  const contradiction = contradictingOption(settings);
  if (contradiction) {
    throw new PCRESyntaxError(`the option ${contradiction} needs the dialect 'pcre'`, 0, source, 0);
  }
  // The map of offsets is larger than the compiled pattern and seldom used, so it is made again on demand.
  let again: PreparedSource | undefined;
  const { text, settings: newSettings, directives, names } = rewrite(source, settings);
  const originalOffset = (offset: number): number =>
    (again ??= rewrite(source, settings)).originalOffset(offset);
  return { text, settings: newSettings, directives, names, originalOffset };
}

/** An option that asks for a meaning other than ECMAScript's. */
function contradictingOption({ options, extraOptions, newline }: CompileSettings): string | undefined {
  if (options & Pcre2.UCP) return 'ucp';
  if (options & Pcre2.LITERAL) return 'literal';
  if (options & Pcre2.ALT_EXTENDED_CLASS && !(options & Pcre2.UTF)) return 'altExtendedClass';
  if (extraOptions & Pcre2.EXTRA_CASELESS_RESTRICT) return 'caselessRestrict';
  if (extraOptions & Pcre2.EXTRA_TURKISH_CASING) return 'turkishCasing';
  return newline === defaultSettings.newline ? undefined : 'newline';
}

function rewrite(source: string, settings: CompileSettings): PreparedSource {
  const pattern = parse(source, settings.options);
  resolveReferences(pattern, source);
  const encoding = chooseEncoding(pattern, settings);
  const out = new Rewriter();
  new Printer(out, encoding, settings.maxLookbehind).pattern(pattern.body);
  out.write('', source.length);
  return {
    ...out.finish(settingsFor(pattern, encoding, settings)),
    names: pattern.names.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name)),
  };
}

function chooseEncoding({ body }: ParsedPattern, { options }: CompileSettings): Encoding {
  if (!(options & Pcre2.UTF)) return 'units';
  const seesSurrogates = someTerm(
    body,
    (term) => term.kind === 'characters' && tellsSurrogatesApart(term.characters),
  );
  return seesSurrogates ? 'spelled pairs' : 'utf';
}

function settingsFor(
  { references }: ParsedPattern,
  encoding: Encoding,
  settings: CompileSettings,
): CompileSettings {
  let options =
    (settings.options & SEARCH_OPTIONS) | Pcre2.DOTALL | Pcre2.ALLOW_EMPTY_CLASS | Pcre2.MATCH_UNSET_BACKREF;
  let extraOptions = settings.extraOptions & SEARCH_EXTRA_OPTIONS;
  if (encoding === 'utf') options |= Pcre2.UTF;
  // Without UTF, only UCP lets a reference ignore case beyond ASCII.
  else if (references.some(({ caseless }) => caseless)) {
    options |= Pcre2.UCP;
    extraOptions |= Pcre2.EXTRA_ASCII_BSD | Pcre2.EXTRA_ASCII_BSW;
  }
  // Without `u`, the Kelvin sign is no "k".
  if (encoding === 'units') extraOptions |= Pcre2.EXTRA_CASELESS_RESTRICT;
  return { ...settings, options, extraOptions };
}
