/**
 * Cuts each line of a log into the fields of its format. A line begins with the number of that format and a tab.
 * @type {import('../probe.mjs').Start}
 */
export function start(rules, library) {
  const Pattern = library?.PCRE ?? RegExp;
  const formats = rules.map(({ pattern, flags }) => new Pattern(pattern, flags));
  return (log) =>
    log.split('\n').map((line) => {
      const tab = line.indexOf('\t');
      return formats[Number(line.slice(0, tab))].exec(line.slice(tab + 1))?.groups;
    });
}
