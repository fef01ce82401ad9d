const VIEWS = ['match', 'substitute', 'rules'] as const;
const MEANINGS = ['pcre', 'php', 'ecmascript'] as const;

export type Meaning = (typeof MEANINGS)[number];

/** All that a visitor can enter or choose. Everything else on the page follows from it. */
export interface Work {
  readonly view: (typeof VIEWS)[number];
  readonly meaning: Meaning;
  readonly pattern: string;
  /** One a line. In their view they take the pattern's place. */
  readonly rules: string;
  readonly flags: string;
  readonly ucp: boolean;
  readonly text: string;
  readonly template: string;
  /** This and the next are options of `substitute`. */
  readonly extended: boolean;
  readonly unsetEmpty: boolean;
}

export const BLANK: Work = {
  view: 'match',
  meaning: 'pcre',
  pattern: '',
  rules: '',
  flags: 'g',
  ucp: false,
  text: '',
  template: '',
  extended: false,
  unsetEmpty: false,
};

const FIELDS = Object.keys(BLANK) as (keyof Work)[];

const CHOICES: Partial<Record<keyof Work, readonly unknown[]>> = { view: VIEWS, meaning: MEANINGS };

/** Reads JSON from outside the page. Missing fields are blank, so that old addresses outlive a new field. */
export function parseWork(json: string): Work {
  const given = parseOrNothing(json);
  if (typeof given !== 'object' || given === null || !('text' in given)) {
    throw new TypeError('it holds no work of this page');
  }
  const work = { ...BLANK, ...given };
  for (const field of FIELDS) {
    if (typeof work[field] !== typeof BLANK[field] || CHOICES[field]?.includes(work[field]) === false) {
      throw new TypeError(`its “${field}” has a value that this page does not know`);
    }
  }
  return work as Work;
}

function parseOrNothing(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

export function isSameWork(one: Work, other: Work): boolean {
  return FIELDS.every((field) => one[field] === other[field]);
}
