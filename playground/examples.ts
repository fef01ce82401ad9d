import type { Query } from './search.js';

export interface Example extends Query {
  readonly title: string;
  readonly note: string;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Recursion',
    note: '(?&args) calls a group from inside itself, so brackets balance at any depth.',
    pattern: String.raw`(?<name>\w+)(?<args>\((?:[^()]++|(?&args))*\))`,
    flags: 'g',
    text: 'total = sum(price(item), tax(rate(region), 2))\nprint(total)\nbroken(1, (2\nclamp((a + b) * (c - d), 0, 1)',
  },
  {
    title: 'Keep out',
    note: String.raw`\K leaves what came before it out of the match.`,
    pattern: String.raw`^(?<key>\w++)\h*=\h*\K.+`,
    flags: 'gm',
    text: '# server\nhost = example.org\nport=8080\nmotto = one = one',
  },
  {
    title: 'Skip and fail',
    note: '(*SKIP)(*FAIL) steps over what you do not want: here, numbers in quotes.',
    pattern: String.raw`"[^"]*"(*SKIP)(*FAIL)|\b\d+\b`,
    flags: 'g',
    text: 'move 12 "room 101" 7 "catch 22" 300',
  },
  {
    title: 'Conditions',
    note: 'A closing bracket is needed only after an opening one. The x flag allows spaces and comments.',
    pattern: String.raw`^ (\()? (\d{3}) (?(1) \)\h | - )  # area
(\d{3}-\d{4}) $`,
    flags: 'gmx',
    text: '(212) 555-0142\n212-555-0199\n(212-555-0123',
  },
  {
    title: 'Marks',
    note: '(*:name) tells which branch matched, which makes a tokenizer of one pattern.',
    pattern: String.raw`\d+(*:number)|\w+(*:name)|[-+*/=](*:operator)`,
    flags: 'g',
    text: 'area = 3 * r * r',
  },
  {
    title: 'No blow-up',
    note: 'RegExp tries every way to split the first line into words. The JIT remembers where it has failed.',
    pattern: String.raw`^(\w+ ?)+$`,
    flags: 'gm',
    text: 'Backtracking engines choke on perfectly ordinary sentences like this one!\nbut not on this one',
  },
];
