import Benchmark from 'benchmark';

/** Long enough to hide the clock's cost, and short enough that a sample's inputs are few and still cached. */
const SAMPLE_SECONDS = 0.0002;

/** @type {import('./race.mjs').Sampler} */
export function sampleWithBenchmark({ prepare, pass }, ms) {
  // The package compiles its loop from source text, where closures are out of reach but `this` has the options.
  const options = {
    prepare,
    pass,
    setup: 'this.prepare(this.count)',
    fn: 'this.pass()',
    minSamples: 1,
    minTime: SAMPLE_SECONDS,
    maxTime: ms / 1000,
  };
  const benchmark = new Benchmark(options).run();
  if (benchmark.aborted) throw benchmark.error;
  return benchmark.stats.sample.map((seconds) => 1000 * seconds);
}
