// The host can only decode most encodings. So a character's bytes are found by decoding sequences until one gives it.

/** An encoding has no bytes for a character. */
export class UnencodableError extends Error {
  constructor(encoding: string, character: string) {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    super(`${encoding} has no '${character}' (U+${code})`);
  }
}

/** The first and last value of each byte of a sequence. */
type Shape = readonly (readonly [first: number, last: number])[];

const [ANY, HIGH, TRAIL, DIGIT] = [
  [0, 0xff],
  [0x81, 0xfe],
  [0x40, 0xfe],
  [0x30, 0x39],
] as const;
const SHORT_SHAPES: readonly Shape[] = [[ANY], [HIGH, TRAIL]];
const LONG_SHAPES: Readonly<Record<string, Shape[] | undefined>> = {
  'euc-jp': [[[0x8f, 0x8f], HIGH, HIGH]],
  gb18030: [[HIGH, DIGIT, HIGH, DIGIT]],
};

/** For an encoding without shift sequences. What it gives may throw an `UnencodableError`. */
export function encoderFrom(name: string, decode: (raw: Buffer) => string): (text: string) => Buffer {
  const untried = sequencesOf([...SHORT_SHAPES, ...(LONG_SHAPES[name] ?? [])]);
  const known = new Map<string, Buffer>();
  const encodeCharacter = (character: string): Buffer => {
    for (;;) {
      const bytes = known.get(character);
      if (bytes) return bytes;
      const next = untried.next();
      if (next.done) throw new UnencodableError(name, character);
      const decoded = decode(next.value);
      if (decoded !== '\ufffd' && !known.has(decoded)) known.set(decoded, next.value);
    }
  };
  return (text) => Buffer.concat(Array.from(text, encodeCharacter));
}

function* sequencesOf(shapes: readonly Shape[], head: number[] = []): Generator<Buffer, void> {
  for (const [[first, last], ...rest] of shapes) {
    for (let byte = first; byte <= last; byte++) {
      if (rest.length === 0) yield Buffer.from([...head, byte]);
      else yield* sequencesOf([rest], [...head, byte]);
    }
  }
}
