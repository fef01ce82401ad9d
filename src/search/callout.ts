/** Where a match has got to when it passes a callout. */
export interface CalloutEvent<Text = string> {
  /** The number in `(?C1)`: 0 for a string callout, and 255 for an automatic one. */
  readonly number: number;
  /** The string in `(?C"text")`. */
  readonly string: string | undefined;
  readonly subject: Text;
  /** Where this attempt began. */
  readonly start: number;
  readonly position: number;
  /** The text of each group so far, by its number. Entry 0 is the text from `start` to `position`. */
  readonly captures: readonly (Text | undefined)[];
  /** The last mark passed. */
  readonly mark: string | undefined;
  /** The place and length in the pattern of the item that is matched next. */
  readonly patternOffset: number;
  readonly nextItemLength: number;
}

/** `'fail'` backtracks from here, and `'abort'` ends the whole search without a match. */
export type CalloutVerdict = 'continue' | 'fail' | 'abort';

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- returning nothing means 'continue'
export type Callout<Text = string> = (event: CalloutEvent<Text>) => CalloutVerdict | undefined | void;
