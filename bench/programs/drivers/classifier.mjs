/**
 * Gives the first rule that matches each line: by a `PatternSet`, or by the loop that RegExp needs.
 * @type {import('../probe.mjs').Start}
 */
export function start(rules, library) {
  if (library) {
    const set = new library.PatternSet(rules);
    return (text) => text.split('\n').map((line) => set.first(line)?.index ?? -1);
  }
  const patterns = rules.map(({ pattern, flags }) => new RegExp(pattern, flags));
  return (text) => text.split('\n').map((line) => patterns.findIndex((re) => re.test(line)));
}
