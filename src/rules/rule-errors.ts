import { type BadRule, PCRELimitError, PCRESyntaxError, type RuleIdentity } from '../core/errors.js';

/** What building a set throws. It is a `PCRESyntaxError` if any rule is malformed. */
export interface BadRulesError extends Error {
  readonly errors: readonly BadRule[];
}

/** What a search throws when a rule reaches a limit. */
export interface RuleLimitError extends PCRELimitError {
  readonly rule: RuleIdentity;
}

function describeRule({ index, name }: RuleIdentity): string {
  return name === undefined ? `rule ${index}` : `rule ${index} (${name})`;
}

export function badRulesError(errors: readonly BadRule[]): BadRulesError {
  const heading = errors.length === 1 ? '1 bad rule' : `${errors.length} bad rules`;
  const message = [heading, ...errors.map((bad) => `${describeRule(bad)}: ${bad.error.message}`)].join('\n');
  const { error } = errors.find((bad) => bad.error instanceof PCRESyntaxError) ?? errors[0];
  return Object.assign(withMessage(error, message), { errors });
}

export function ruleLimitError({ index, name }: RuleIdentity, cause: PCRELimitError): RuleLimitError {
  const rule = { index, name };
  const error = new PCRELimitError(cause.limit, `${describeRule(rule)}: ${cause.message}`, { cause });
  return Object.assign(error, { rule });
}

/** A new error of the same kind. */
function withMessage(model: Error, message: string): Error {
  if (model instanceof PCRELimitError) return new PCRELimitError(model.limit, message);
  if (model instanceof TypeError) return new TypeError(message);
  if (!(model instanceof PCRESyntaxError)) return new Error(message);

  const error = new PCRESyntaxError(model.reason, model.code, model.pattern, model.offset);
  // Hosts print an uncaught error's stack, which has its own copy of the message.
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  return error;
}
