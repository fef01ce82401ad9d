import { isDeepStrictEqual } from 'node:util';
import { PCRE } from '../lib/library.mjs';
import { fail, progress } from '../lib/log.mjs';
import { race, sideOf } from '../lib/race.mjs';
import { sampleWithBenchmark } from '../lib/sampler.mjs';
import { figure } from '../report/table.mjs';

/** Enough patterns in a pass that the collector's and the cache's occasional work is part of most passes. */
const BATCH = 500;

/** @type {Record<string, { source: (id: number) => string, subject: string }>} */
const TYPICAL = {
  setting: { source: (id) => String.raw`^(?:width|key${id})\s*=\s*(\d+)$`, subject: 'width = 120' },
  route: {
    source: (id) => String.raw`^/(?:users|v${id})/(?<id>\d+)/(?<tab>[\w-]+)/?$`,
    subject: '/users/1207/recent-posts',
  },
  product: {
    source: (id) => String.raw`(Gecko|Agent${id})/(\d+)(?:\.(\d+))?`,
    subject: 'Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0',
  },
};

/** @type {import('../run.mjs').Section} */
export function benchmarkConstruction({ short }) {
  let serial = 0;
  const rows = Object.entries(TYPICAL).map(([name, { source, subject }]) => {
    progress(`construction ${name}`);
    const [ours, theirs] = [PCRE, RegExp].map((Class) => [...(new Class(source(0)).exec(subject) ?? [])]);
    if (!isDeepStrictEqual(ours, theirs)) return [name, fail(name, "the result differs from RegExp's")];

    const different = () => Array.from({ length: BATCH }, () => source(++serial));
    const same = () => Array.from({ length: BATCH }, () => source(0));
    const sides = [PCRE, RegExp].flatMap((Class) => {
      /** @param {string[]} sources */
      const useOnce = (sources) => sources.every((each) => new Class(each).exec(subject));
      return [different, same].map((makeSources) => sideOf(makeSources, useOnce, short ? 10 : 250));
    });
    return [name, ...race(sides, sampleWithBenchmark).map((ms) => figure((1000 * ms) / BATCH))];
  });
  const header = ['Pattern', 'New, µs', 'Repeated, µs', 'RegExp: new, µs', 'RegExp: repeated, µs'];
  return { tables: [{ title: 'Constructing a pattern and using it once', header, rows }] };
}
