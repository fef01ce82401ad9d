// The `$` syntax of `String.prototype.replace`.
import { sliceOfText } from '../../core/text.js';
import type { Hit } from '../../search/outcome.js';
import { toText } from '../arguments/coerce.js';
import type { MatchBuilder } from '../results/match-array.js';

const BEFORE = -1;
const AFTER = -2;

/** Plain text; a group's number, `BEFORE` or `AFTER`; or what stands for a group's name. */
type Part<Name> = string | number | Name;

/** A template in which each name is given as the groups that bear it. */
export type HitTemplate = readonly Part<readonly number[]>[];

function digitAt(text: string, index: number): number {
  const digit = text.charCodeAt(index) - 0x30;
  return digit >= 0 && digit <= 9 ? digit : NaN;
}

/** @param resolve Undefined if the pattern has no names, which makes `$<` plain text. */
function parse<Name>(template: string, groupCount: number, resolve?: (name: string) => Name): Part<Name>[] {
  const parts: Part<Name>[] = [];
  let done = 0;
  const add = (at: number, length: number, part: Part<Name>): void => {
    if (at > done) parts.push(template.slice(done, at));
    parts.push(part);
    done = at + length;
  };
  const lastClose = template.lastIndexOf('>');
  for (let at = template.indexOf('$'); at >= 0; at = template.indexOf('$', Math.max(done, at + 1))) {
    const next = template[at + 1];
    const oneDigit = digitAt(template, at + 1);
    const twoDigits = 10 * oneDigit + digitAt(template, at + 2);
    if (next === '$') add(at, 2, '$');
    else if (next === '&') add(at, 2, 0);
    else if (next === '`') add(at, 2, BEFORE);
    else if (next === "'") add(at, 2, AFTER);
    else if (twoDigits >= 1 && twoDigits <= groupCount) add(at, 3, twoDigits);
    else if (oneDigit >= 1 && oneDigit <= groupCount) add(at, 2, oneDigit);
    else if (next === '<' && resolve && at < lastClose) {
      const close = template.indexOf('>', at);
      add(at, close + 1 - at, resolve(template.slice(at + 2, close)));
    }
  }
  if (done < template.length) parts.push(template.slice(done));
  return parts;
}

/** A loop over short subjects gives each of its patterns the same template each time. */
const latest = new WeakMap<MatchBuilder, { readonly template: string; readonly parts: HitTemplate }>();

export function parseForHits(template: string, builder: MatchBuilder): HitTemplate {
  const known = latest.get(builder);
  if (known?.template === template) return known.parts;
  const resolve = builder.names.length === 0 ? undefined : (name: string) => builder.groupsNamed(name);
  const parts = parse(template, builder.groupCount, resolve);
  latest.set(builder, { template, parts });
  return parts;
}

export function expandHit(template: HitTemplate, text: string, hit: Hit): string {
  let result = '';
  for (let i = 0; i < template.length; i++) {
    const part = template[i];
    if (typeof part === 'string') result += part;
    else if (part === BEFORE) result += text.slice(0, hit.start);
    else if (part === AFTER) result += text.slice(Math.max(hit.start, hit.end));
    else {
      const group = typeof part === 'number' ? part : hit.firstSet(part);
      if (group >= 0 && hit.startOf(group) >= 0)
        result += sliceOfText(text, hit.startOf(group), hit.endOf(group));
    }
  }
  return result;
}

/** Expands a template for whatever an overriding `exec` returned. Capture 0 is the match. */
export function expandCaptures(
  template: string,
  text: string,
  position: number,
  captures: readonly [string, ...(string | undefined)[]],
  groups: object | undefined,
): string {
  const expand = (part: Part<{ name: string }>): string => {
    if (typeof part === 'string') return part;
    if (part === BEFORE) return text.slice(0, position);
    if (part === AFTER) return text.slice(position + captures[0].length);
    const value: unknown = typeof part === 'number' ? captures[part] : groups?.[part.name as keyof object];
    return value === undefined ? '' : toText(value);
  };
  return parse(template, captures.length - 1, groups && ((name) => ({ name })))
    .map(expand)
    .join('');
}
