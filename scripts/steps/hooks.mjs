import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/paths.mjs';
import { SetupError } from '../lib/report.mjs';
import { cFolder } from './source.mjs';

/**
 * The text of one of PCRE2's files, with our meter inserted. The unpacked source stays as it is.
 * @param {string} name
 * @param {Record<string, string> | undefined} hooks The macro to insert after each of these lines.
 */
export function withHooks(name, hooks) {
  const source = readFileSync(join(cFolder, name), 'utf8');
  if (!hooks) return source;

  const lines = source.split('\n');
  const firstInclude = lines.find((line) => line.startsWith('#include "pcre2_')) ?? '#include';
  const insertions = { [firstInclude]: meterText(), ...hooks };
  for (const [anchor, insertion] of Object.entries(insertions)) {
    const at = lines.indexOf(anchor);
    if (at < 0 || at !== lines.lastIndexOf(anchor)) {
      throw new SetupError(
        `${name} does not have the line "${anchor}" exactly once. Update "hooks" in wasm/settings.json.`,
      );
    }
    lines.splice(at + 1, 0, insertion);
  }
  return lines.join('\n');
}

/** The headers are pasted rather than included, so that the text alone decides what is compiled. */
function meterText() {
  const [request, meter] = ['request.h', 'meter.h'].map((name) =>
    readFileSync(inProject('wasm', name), 'utf8'),
  );
  return meter.replace('#include "request.h"', () => request);
}
