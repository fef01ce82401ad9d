// A whole program with one large pattern. It prints its age in milliseconds when its work is done.
import { LARGE_PATTERNS } from '../workloads/large-patterns.mjs';

const [name, engine] = process.argv.slice(2);
const { source, flags = '', options, isRule, calls, search } = LARGE_PATTERNS[name]();

/** @returns {Promise<(subject: string) => string | undefined>} */
async function compile() {
  if (engine === 'RegExp') {
    const re = new RegExp(source, flags);
    return (subject) => re.exec(subject)?.[0];
  }
  const { PatternSet, PCRE } = await import('../lib/library.mjs');
  const re = new PCRE(source, flags, options);
  if (!isRule) return (subject) => re.exec(subject)?.[0];
  const set = new PatternSet([re]);
  return (subject) => set.scan(subject).at(0)?.match[0];
}

const find = await compile();
for (let call = 0; call < calls; call++) {
  const [subject, match] = search(call);
  if (find(subject) !== match) throw new Error(`call ${call} gives a wrong result`);
}
console.log(String(performance.now()));
