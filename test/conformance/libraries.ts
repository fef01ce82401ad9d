// PCRE2's 16-bit library is `PCRE`, and its 8-bit library `BytePCRE`. To the runner, the text of both is a string of units.
import { BytePCRE, type Callout, PCRE, PCRESyntaxError, type SubstituteOptions } from '../../src/index.js';
import { fromByteCharacters } from '../../src/syntax/for-bytes.js';
import type { Modifiers } from './modifiers.js';

export type Width = 8 | 16;

export type Searcher = Pick<
  PCRE,
  'info' | 'options' | 'failureMark' | 'find' | 'findAll' | 'substitute' | 'dfa'
>;

export function construct(
  width: Width,
  source: string,
  flags: string,
  modifiers: Modifiers,
  options,
): Searcher {
  if (width === 8) return new OnBytes(source, flags, options) as unknown as Searcher;
  const conversions = modifiers.get('convert') ?? '';
  const syntax = /posix_(basic|extended)/.exec(conversions)?.[1];
  if (syntax) return PCRE.fromPosix(source, flags, { ...options, syntax });
  if (!conversions.includes('glob')) return new PCRE(source, flags, options);
  return PCRE.fromGlob(source, flags, {
    ...options,
    separator: modifiers.get('convert_glob_separator'),
    escape: modifiers.get('convert_glob_escape')?.replace('0', ''),
    globstar: !conversions.includes('no_starstar'),
    crossSeparators: conversions.includes('no_wild_separator'),
  });
}

const bytesOf = (units: string) => Buffer.from(units, 'latin1');
const unitsOf = (bytes: Uint8Array | undefined) => (bytes as Buffer | undefined)?.toString('latin1');

/** In a mark, a byte that belongs to no character is a lone surrogate. */
const encoded = (text: string | undefined) =>
  text?.replace(/[^\0-\x7f]/gu, (character) =>
    /\p{Cs}/u.test(character)
      ? String.fromCharCode(character.charCodeAt(0) & 0xff)
      : unitsOf(Buffer.from(character)),
  );

/** A `BytePCRE` that takes and gives a character for each byte. Offsets in a subject pass unchanged. */
class OnBytes {
  private readonly re: BytePCRE;

  constructor(units: string, flags: string, options: { callout?: Callout }) {
    const source = fromByteCharacters(units);
    const callout: Callout<Uint8Array> = (event) =>
      options.callout({
        ...event,
        string: encoded(event.string),
        mark: encoded(event.mark),
        subject: unitsOf(event.subject),
        captures: event.captures.map(unitsOf),
        patternOffset: encoded(source.slice(0, event.patternOffset)).length,
        nextItemLength: encoded(source.slice(event.patternOffset).slice(0, event.nextItemLength)).length,
      });
    this.re = withByteOffset(
      () => new BytePCRE(source, flags, { ...options, callout: options.callout && callout }),
    );
  }

  get info() {
    return this.re.info;
  }

  get options() {
    return this.re.options;
  }

  get failureMark() {
    return encoded(this.re.failureMark);
  }

  find(subject: string, options) {
    const match = this.re.find(bytesOf(subject), options);
    return match && inUnits(match);
  }

  *findAll(subject: string, options) {
    for (const match of this.re.findAll(bytesOf(subject), options)) yield inUnits(match);
  }

  substitute(subject: string, template: string, options: SubstituteOptions) {
    const review = (match, replacement) => options.review(inUnits(match), unitsOf(replacement));
    return unitsOf(
      withByteOffset(() => this.re.substitute(bytesOf(subject), bytesOf(template), { ...options, review })),
    );
  }
}

function inUnits(match) {
  const groups = Object.entries<Uint8Array>(match.groups ?? {}).map(([name, bytes]) => [
    name,
    unitsOf(bytes),
  ]);
  return Object.assign(match.map(unitsOf), {
    input: unitsOf(match.input),
    groups: Object.fromEntries(groups),
    indices: match.indices,
    mark: encoded(match.mark),
    partial: match.partial,
  });
}

/** The offset of an error is an index into its `pattern`, which is a string. */
function withByteOffset<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
    const { reason, code, pattern, offset } = error;
    throw new PCRESyntaxError(reason, code, pattern, encoded(pattern.slice(0, offset)).length);
  }
}
