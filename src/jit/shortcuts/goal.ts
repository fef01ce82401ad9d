/** What a caller wants to know of a match. */
export const enum Goal {
  EXISTENCE,
  PLACE,
}
