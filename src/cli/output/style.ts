import type { Settings } from '../settings.js';

/** All but tab and line feed. A terminal would obey them, and they may come from any file. */
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g;

/** grep's colours. */
export const COLOR_STARTS = {
  match: '\x1b[1;31m',
  file: '\x1b[35m',
  number: '\x1b[32m',
  separator: '\x1b[36m',
};
export const COLOR_END = '\x1b[0m';

export type Role = keyof typeof COLOR_STARTS;

const hex = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, '0');

const escapeByte = (byte: string): string => `\\x${hex(byte, 2)}`;

/** For a terminal, which cannot be told that the text has no encoding. */
export function escapeHighBytes(text: string): string {
  return text.replace(/[\x80-\xff]/g, escapeByte);
}

/** How text is shown on one stream. A pipe or a file gets it unchanged, unless colour is demanded. */
export class Style {
  readonly isColored: boolean;

  constructor(
    readonly isTerminal: boolean,
    color: Settings['color'] = 'never',
    env: NodeJS.ProcessEnv = {},
  ) {
    const suits = isTerminal && !env.NO_COLOR && env.TERM !== 'dumb';
    this.isColored = color === 'auto' ? suits : color === 'always';
  }

  plain(text: string): string {
    return this.isTerminal ? text.replace(CONTROLS, escapeByte) : text;
  }

  /** Each line is coloured by itself, for pagers that reset colours at a line's end. */
  colored(role: Role, text: string): string {
    const shown = this.plain(text);
    return this.isColored ? shown.replace(/[^\n]+/g, `${COLOR_STARTS[role]}$&${COLOR_END}`) : shown;
  }

  json(value: unknown): string {
    const text = JSON.stringify(value);
    return this.isTerminal ? text.replace(CONTROLS, (control) => `\\u${hex(control, 4)}`) : text;
  }
}
