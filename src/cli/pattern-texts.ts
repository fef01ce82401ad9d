import { isUtf8 } from 'node:buffer';
import type { Path } from '../glob/path.js';
import { describeFileError } from './errors.js';
import { BlockReader } from './input/blocks.js';
import { displayName, readWhole } from './input/sources.js';
import { LF } from './lines.js';
import type { Streams } from './output/streams.js';
import type { Settings } from './settings.js';

/** A pattern as the user wrote it, and where. */
export interface PatternText {
  readonly text: string;
  readonly file: string;
  /** On the command line, each pattern counts as a line. */
  readonly line: number;
}

const COMMAND_LINE = '(command line)';
const BLANK = { utf8: /^\s*$/, latin1: /^[ \t]*$/ };

/** grep keeps such a space and pcre2grep drops it, and an editor does not show it. */
const ENDS_IN_BARE_SPACE = /[^\\][ \t]$/;
const PADDING_WARNING = "the white space at the end is part of the pattern; delete it, or write '[ ]'";

export function placeOf({ file, line }: PatternText): string {
  return `${file}:${line}`;
}

/** The patterns of `-e` and `-f`, in order. A file that cannot be read is reported. */
export async function readPatternTexts(settings: Settings, streams: Streams): Promise<PatternText[]> {
  const { patternSources, syntax, multiline } = settings;
  const patterns: PatternText[][] = [];
  let line = 0;
  for (const source of patternSources) {
    if ('text' in source) {
      const texts = syntax !== 'pcre' && !multiline ? source.text.split('\n') : [source.text];
      patterns.push(texts.map((text) => ({ text, file: COMMAND_LINE, line: ++line })));
      continue;
    }
    try {
      const texts = await readPatternFile(source.path, settings);
      patterns.push(texts);
      const padded = syntax === 'fixed' ? undefined : texts.find(({ text }) => ENDS_IN_BARE_SPACE.test(text));
      if (padded) streams.warn(`${placeOf(padded)}: ${PADDING_WARNING}`);
    } catch (error) {
      streams.fail(describeFileError(displayName(source.path), error));
    }
  }
  return patterns.flat();
}

async function readPatternFile(path: Path, { encoding, charset }: Settings): Promise<PatternText[]> {
  const bytes = await readWhole(path);
  const lines = charset === 'latin1' ? bytes.toString(charset) : convert(bytes, encoding);
  return lines
    .split('\n')
    .map((text, index) => ({ text, file: displayName(path), line: index + 1 }))
    .filter(({ text }) => !BLANK[charset].test(text));
}

function convert(bytes: Buffer, encoding: string | undefined): string {
  // --encoding is mostly meant for the input, and read as that the usual pattern file would be nonsense.
  const isPlainUtf8 = isUtf8(bytes) && !bytes.includes(0);
  const reader = new BlockReader({
    encoding: isPlainUtf8 ? undefined : encoding,
    terminator: LF,
    endsLinesAtCr: true,
    alwaysText: true,
    byteOffsets: false,
  });
  return reader.write(bytes).bytes.toString() + reader.end().bytes.toString();
}
