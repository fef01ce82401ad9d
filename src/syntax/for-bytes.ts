// The core is PCRE2's 16-bit library. It reads a pattern as the 8-bit one does if each byte is given as a unit.
import { requireLength } from '../core/compile.js';
import { Layout, Pcre2 } from '../core/constants.js';
import { decodeUtf8, encodeUtf8 } from '../core/utf8.js';
import { keepNels } from './rewrites.late.js';
import type { PatternSpec } from './source.js';

/** The items that may open a pattern, up to one that switches UTF mode on. */
const UTF_ITEM = /^(?:\(\*[A-Z_]+(?:=\d+)?\))*?\(\*UTF(8?)\)/;

export interface Respelling {
  readonly respelt: PatternSpec;
  readonly originalOffset: (offset: number) => number;
}

export function respellForBytes(spec: PatternSpec): Respelling {
  const { source, settings, dialect } = spec;
  const isPcreSyntax = dialect === 'pcre' && !(settings.options & Pcre2.LITERAL);
  const item = isPcreSyntax ? UTF_ITEM.exec(source) : null;
  if (item?.[1]) {
    const eight = item[0].length - 2;
    const respelt = { ...spec, source: source.slice(0, eight) + source.slice(eight + 1) };
    return { respelt, originalOffset: (offset) => (offset > eight ? offset + 1 : offset) };
  }
  if (item || settings.options & Pcre2.UTF) return { respelt: spec, originalOffset: (offset) => offset };

  const bytes = encodeUtf8(source);
  requireLength(bytes.length, 'bytes');
  // The translation of the other dialect writes ranges that go beyond a byte.
  const extraOptions = settings.extraOptions | (dialect === 'pcre' ? Layout.EXTRA_8_BIT : 0);
  const respelt = {
    source: decodeUtf8(bytes, 0, bytes.length, false),
    settings: { ...settings, extraOptions },
    dialect,
  };
  const kept = isPcreSyntax && bytes.includes(0x85) ? keepNels(respelt) : undefined;
  return {
    respelt: kept ? { ...respelt, source: kept.text } : respelt,
    originalOffset: (offset) =>
      bytes
        .subarray(0, kept?.originalOffset(offset) ?? offset)
        .reduce((units, byte) => units + unitsBegunBy(byte), 0),
  };
}

const unitsBegunBy = (byte: number): number => (byte >= 0xf0 ? 2 : byte >= 0x80 && byte < 0xc0 ? 0 : 1);

/** The text whose UTF-8 has these characters for its bytes. */
export function fromByteCharacters(characters: string): string {
  const bytes = Uint8Array.from(characters, (character) => character.charCodeAt(0));
  return decodeUtf8(bytes, 0, bytes.length);
}
