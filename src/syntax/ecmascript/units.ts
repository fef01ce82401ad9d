/** The code units that mean something in a pattern. */
export const enum Unit {
  TAB = 0x09,
  DOLLAR = 0x24,
  OPEN_PARENTHESIS = 0x28,
  CLOSE_PARENTHESIS = 0x29,
  STAR = 0x2a,
  PLUS = 0x2b,
  QUESTION_MARK = 0x3f,
  OPEN_BRACKET = 0x5b,
  BACKSLASH = 0x5c,
  CLOSE_BRACKET = 0x5d,
  CARET = 0x5e,
  OPEN_BRACE = 0x7b,
  BAR = 0x7c,
  CLOSE_BRACE = 0x7d,
}
