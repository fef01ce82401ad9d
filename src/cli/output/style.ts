import type { Settings } from '../settings.js';

/** All but tab and line feed. A terminal would obey them, and they may come from any file. */
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g;

/** grep's colours. */
const COLORS = { match: '1;31', file: '35', number: '32', separator: '36' };

const hex = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, '0');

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
    return this.isTerminal ? text.replace(CONTROLS, (control) => `\\x${hex(control, 2)}`) : text;
  }

  /** Each line is coloured by itself, for pagers that reset colours at a line's end. */
  colored(role: keyof typeof COLORS, text: string): string {
    const shown = this.plain(text);
    return this.isColored ? shown.replace(/[^\n]+/g, `\x1b[${COLORS[role]}m$&\x1b[0m`) : shown;
  }

  json(value: unknown): string {
    const text = JSON.stringify(value);
    return this.isTerminal ? text.replace(CONTROLS, (control) => `\\u${hex(control, 4)}`) : text;
  }
}
