// What the options' values mean. Each reader takes an option that may not have been given.
import type { GivenOption, OptionName } from './arguments.js';
import { UsageError } from './errors.js';
import { encodingName } from './input/encodings.js';
import type { NameRuleSource } from './input/name-rules.js';

type Given = GivenOption | undefined;

/** Flags that stand for a choice, as `-r` does for `--directories=recurse`. */
const IMPLIED_CHOICES: Partial<Record<OptionName, string>> = {
  recursive: 'recurse',
  'dereference-recursive': 'recurse',
  text: 'text',
  'skip-binary': 'without-match',
};

export function readChoice<Choice extends string>(
  option: Given,
  choices: readonly Choice[],
): Choice | undefined {
  const value = option && (option.value?.toString() ?? IMPLIED_CHOICES[option.name]);
  if (option === undefined || value === undefined) return undefined;
  const choice = choices.find((each) => each === value);
  if (choice !== undefined) return choice;
  throw mustBe(`${choices.slice(0, -1).join(', ')} or ${choices[choices.length - 1]}`, option);
}

export function readCount(option: Given): number | undefined {
  return readInteger(option, /^[1-9]\d*$/, 'a whole number above 0');
}

/** As in grep, a negative number is no limit. */
export function readMaxCount(option: Given): number {
  const count = readInteger(option, /^\s*[-+]?\d+$/, 'a number of lines') ?? Infinity;
  return count < 0 ? Infinity : count;
}

/** `-A` and `-B` outweigh `-C`, in any order. */
export function readContext(...options: Given[]): { before: number; after: number } | undefined {
  if (!options.some(Boolean)) return undefined;
  const [before, after, both] = options.map((option) =>
    readInteger(option, /^\s*\+?\d+$/, 'a number of lines'),
  );
  return { before: before ?? both ?? 0, after: after ?? both ?? 0 };
}

function readInteger(option: Given, form: RegExp, description: string): number | undefined {
  if (option === undefined) return undefined;
  if (form.test(String(option.value))) return Number(option.value);
  throw mustBe(description, option);
}

function mustBe(description: string, { name, value }: GivenOption): UsageError {
  return new UsageError(`--${name} must be ${description}, not '${String(value)}'`);
}

export function readNameRule({ name, value = '' }: GivenOption): NameRuleSource {
  if (name === 'exclude-from') return { path: value };
  return { glob: value, includes: name === 'include' };
}

export function readEncoding(option: Given): string | undefined {
  const label = option?.value?.toString();
  if (label === undefined || label === 'auto') return undefined;
  const name = encodingName(label);
  if (name === undefined) throw new UsageError(`unknown encoding '${label}'`);
  return name;
}

export function readGroup(options: readonly GivenOption[], replaces: boolean): number | string | undefined {
  const groups = new Set(options.flatMap(({ value }) => value?.toString() ?? []));
  if (groups.size + Number(replaces) > 1) {
    throw new UsageError("-o prints one group; for more, use a plain -o with --replace '$1 $2'");
  }
  if (groups.size === 0) return options.length > 0 ? 0 : undefined;
  const [group] = groups;
  return /^\d+$/.test(group) ? Number(group) : group;
}
