import { Rewriter } from './rewriter.js';
import type { PatternSpec, PreparedSource } from './source.js';
import { tokensOf } from './tokens.js';

/** To PCRE2 the byte 0x85 is white space, which `x` would drop from the UTF-8 of a letter such as `Å`. */
export function keepNels({ source, settings }: PatternSpec): PreparedSource {
  const rewriter = new Rewriter();
  let [copied, at] = [0, 0];
  for (const { text, context } of tokensOf(source, settings, true)) {
    if (text === '\x85' && context === 'spaced') {
      rewriter.copy(source, copied, at);
      rewriter.write('\\', (copied = at));
    }
    at += text.length;
  }
  rewriter.copy(source, copied, at);
  return rewriter.finish(settings);
}
