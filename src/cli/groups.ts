// Checks the groups and the template that the output asks for, so that a slip is not taken for "no match".
import { PCRE, PCRESyntaxError } from '../index.js';
import type { CompiledPattern } from './compile.js';
import { UsageError } from './errors.js';
import type { Charset } from './lines.js';
import type { Settings } from './settings.js';

export function checkGroups(
  patterns: readonly CompiledPattern[],
  { only, template, charset }: Settings,
): void {
  if (patterns.length === 0 || (template === undefined && !only)) return;
  const infos = patterns.map(({ regexp }) => regexp.info);
  const count = infos.reduce((most, { groupCount }) => Math.max(most, groupCount), 0);
  const names = new Set(infos.flatMap((info) => Object.keys(info.names)));

  if (typeof only === 'number' ? only > count : only !== undefined && !names.has(only)) {
    throw new UsageError(`no pattern has a group ${JSON.stringify(only)}`);
  }
  if (template !== undefined) checkTemplate(template, count, names, charset);
}

/** A template is read only at a match, so it is tried on a pattern that has all the groups and matches at once. */
function checkTemplate(template: string, count: number, names: ReadonlySet<string>, charset: Charset): void {
  const named = Array.from(names, (name) => `(?<${name}>)`).join('');
  const model = new PCRE(named + '()'.repeat(Math.max(0, count - names.size)), 'u');
  try {
    const text = model.substitute('', template, { extended: true, unsetEmpty: true });
    if (charset === 'latin1' && /[^\0-\xff]/.test(text)) {
      throw new UsageError('--replace: under --encoding=none, an escape must stand for one byte');
    }
  } catch (error) {
    throw error instanceof PCRESyntaxError ? new UsageError(`--replace: ${error.message}`) : error;
  }
}
