let knownIsV8: boolean | undefined;

/** Whether the host's JavaScript engine is V8. It decides what is cheap, and never what is right. */
export function isV8(): boolean {
  return (knownIsV8 ??= wordsErrorsAsV8());
}

/** Bun imitates V8's globals and much of its wording, but not this message. */
function wordsErrorsAsV8(): boolean {
  try {
    return (null as unknown as { property: boolean }).property;
  } catch (error) {
    return String(error).includes('Cannot read properties of null');
  }
}
