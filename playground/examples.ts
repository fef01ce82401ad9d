import { BLANK, isSameWork, type Work } from './work/work.js';

export interface Example {
  readonly title: string;
  readonly note: string;
  readonly work: Work;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Recursion',
    note: '(?&args) calls a group from inside itself, so brackets balance at any depth.',
    work: {
      ...BLANK,
      pattern: String.raw`(?<name>\w+)(?<args>\((?:[^()]++|(?&args))*\))`,
      text: 'total = sum(price(item), tax(rate(region), 2))\nprint(total)\nbroken(1, (2\nclamp((a + b) * (c - d), 0, 1)',
    },
  },
  {
    title: 'Keep out',
    note: String.raw`\K leaves what came before it out of the match.`,
    work: {
      ...BLANK,
      pattern: String.raw`^(?<key>\w++)\h*=\h*\K.+`,
      flags: 'gm',
      text: '# server\nhost = example.org\nport=8080\nmotto = one = one',
    },
  },
  {
    title: 'Skip and fail',
    note: '(*SKIP)(*FAIL) steps over what you do not want: here, numbers in quotes.',
    work: {
      ...BLANK,
      pattern: String.raw`"[^"]*"(*SKIP)(*FAIL)|\b\d+\b`,
      text: 'move 12 "room 101" 7 "catch 22" 300',
    },
  },
  {
    title: 'Conditions',
    note: 'A closing bracket is needed only after an opening one. The x flag allows spaces and comments.',
    work: {
      ...BLANK,
      pattern: String.raw`^ (\()? (\d{3}) (?(1) \)\h | - )  # area
(\d{3}-\d{4}) $`,
      flags: 'gmx',
      text: '(212) 555-0142\n212-555-0199\n(212-555-0123',
    },
  },
  {
    title: 'Marks',
    note: '(*:name) tells which branch matched, which makes a tokenizer of one pattern.',
    work: {
      ...BLANK,
      pattern: String.raw`\d+(*:number)|\w+(*:name)|[-+*/=](*:operator)`,
      text: 'area = 3 * r * r',
    },
  },
  {
    title: 'No blow-up',
    note: 'RegExp tries every way to split the first line into words. The JIT remembers where it has failed.',
    work: {
      ...BLANK,
      pattern: String.raw`^(\w+ ?)+$`,
      flags: 'gm',
      text: 'Backtracking engines choke on perfectly ordinary sentences like this one!\nbut not on this one',
    },
  },
  {
    title: 'From PHP',
    note: String.raw`A literal is read as preg_match reads it, so its u lets \w match letters of any script.`,
    work: {
      ...BLANK,
      meaning: 'php',
      pattern: String.raw`~(?<!\w)@\K\w+~u`,
      text: 'Thanks to @rené and @Zoë_7.\nWrite to help@example.org, or ask @помощь.',
    },
  },
  {
    title: 'Templates',
    note: String.raw`An extended template can change case with \u and \U, and choose by whether a group is set.`,
    work: {
      ...BLANK,
      view: 'substitute',
      pattern: String.raw`^(?<key>\w+)(?:=(?<value>.+))?$`,
      flags: 'gm',
      text: 'host=example.org\nverbose\nport=8080',
      template: '\\U$key\\E: ${value:-true}',
      extended: true,
    },
  },
  {
    title: 'Log rules',
    note: 'A PatternSet tries all the rules on a line in one pass. The last rule has a mistake for you to mend.',
    work: {
      ...BLANK,
      view: 'rules',
      rules: String.raw`\h5\d\d$
^(?:POST|PUT)\h/admin\b
\.\./
\.(?:png|jpe?g)\b
/users/(?<id>\d+`,
      flags: '',
      text: 'GET /logo.png 200\nPOST /admin/login 503\nGET /files/../../secret 403\nGET /users/42 200',
    },
  },
];

/** The example that some work is, if nothing in it has been changed. */
export function exampleOf(work: Work): Example | undefined {
  return EXAMPLES.find((example) => isSameWork(example.work, work));
}
