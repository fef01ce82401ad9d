import type { CallOptions } from '../../rules/rule-set.js';
import type { Subject } from '../../search/subject.js';
import { startOf } from '../arguments/search-options.js';
import { isBoolean, isCount, ofType, type Schema, validate } from '../arguments/validate.js';
import type { SetFindOptions, SetOptions } from './types.js';

export const SET_SCHEMA: Schema<SetOptions> = { start: isCount, onLimit: ofType('function') };
export const SET_FIND_SCHEMA: Schema<SetFindOptions> = { ...SET_SCHEMA, anchored: isBoolean };

const NONE = Object.freeze({});

/** What is no object is ignored, so that a method can be a callback, as in `list.some(set.test, set)`. */
export function optionsOf<Options extends CallOptions>(
  given: unknown,
  schema: Schema<Options>,
  subject: Subject = '',
): Options {
  if (typeof given !== 'object' || given === null) return NONE as Options;
  const options = validate(given as Options, schema);
  startOf(subject, options);
  return options;
}
