import semver from 'semver';

export function start() {
  return (list) =>
    list.split('\n').map((line) => {
      const [version, range] = line.split('\t');
      return [semver.satisfies(version, range), semver.coerce(range)?.version, semver.inc(version, 'minor')];
    });
}
