// Where a pattern probably does not mean what its author thinks, the page says so and offers the change.
import { hasFlag, withFlag } from './flags.js';
import { rulesOf } from './lines.js';
import { guessLiteral, splitLiteral, withDelimiters, withMeaning, withoutDelimiters } from './literal.js';
import type { Work } from './work.js';

export interface Hint {
  readonly message: string;
  readonly offer: string;
  /** A function, since the work may have changed by the time that the offer is taken. */
  readonly mend: (work: Work) => Work;
}

const ASCII_CLASS = /\\[wbds]|\[:\^?[a-z]+:\]/i;
const LETTER_OR_DIGIT_BEYOND_ASCII = /[^\0-\x7f\P{L}]|[^\0-\x7f\P{N}]/u;

export function hintFor(work: Work, hasMatches: boolean): Hint | undefined {
  // A pattern such as `/usr/` that finds something was meant as it stands.
  return (hasMatches ? undefined : (strayDelimiters(work) ?? missingDelimiters(work))) ?? asciiClasses(work);
}

function strayDelimiters(work: Work): Hint | undefined {
  if (work.view === 'rules') return strayDelimitersOfRules(work);
  const literal = guessLiteral(work.pattern);
  if (!literal || work.meaning === 'php') return undefined;
  const message = `Here the two ${literal.delimiter} are part of the pattern, and match themselves.`;
  return /[dgvy]/.test(literal.modifiers)
    ? { message, offer: 'Split into pattern and flags', mend: withoutDelimiters }
    : { message, offer: 'Read as a PHP literal', mend: asPhp };
}

function strayDelimitersOfRules(work: Work): Hint | undefined {
  const rules = rulesOf(work.rules);
  if (work.meaning === 'php' || rules.length === 0) return undefined;
  if (!rules.every(({ text }) => guessLiteral(text))) return undefined;
  return {
    message: 'Here the delimiters are part of each rule, and match themselves.',
    offer: 'Read as PHP literals',
    mend: asPhp,
  };
}

function missingDelimiters(work: Work): Hint | undefined {
  if (work.meaning !== 'php' || work.view === 'rules' || splitLiteral(work.pattern)) return undefined;
  // After an opening delimiter, the closing one is just not typed yet.
  if (guessLiteral(work.pattern + work.pattern.charAt(0))) return undefined;
  return {
    message: 'A PHP literal stands between delimiters, as in /a+/i.',
    offer: 'Add delimiters',
    mend: withDelimiters,
  };
}

function asciiClasses(work: Work): Hint | undefined {
  const source = work.view === 'rules' ? work.rules : work.pattern;
  if (work.meaning !== 'pcre' || work.ucp || source.includes('(*UCP)')) return undefined;
  if (!ASCII_CLASS.test(source) || !LETTER_OR_DIGIT_BEYOND_ASCII.test(work.text)) return undefined;
  return {
    message: String.raw`Without ucp, \w, \b and \d know only ASCII, and your text has more. PHP’s u turns on ucp too.`,
    offer: 'Turn on ucp',
    mend: withUcp,
  };
}

function asPhp(work: Work): Work {
  return withMeaning(work, 'php');
}

function withUcp(work: Work): Work {
  const isUnicode = hasFlag(work, 'u') || hasFlag(work, 'v');
  return { ...(isUnicode ? work : withFlag(work, 'u', true)), ucp: true };
}
