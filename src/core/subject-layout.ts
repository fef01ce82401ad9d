/**
 * Generated code reads whole vectors, so a subject needs this many readable bytes on each side. Those before
 * it must be zero. Those after it may hold anything.
 */
export const SUBJECT_PADDING = 256;
