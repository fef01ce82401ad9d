// Trees from patterns and back, so that a test can say what a stage does in the syntax that people know.
import { compile, defaultSettings, freeCode, readFacts } from '../../src/core/compile.js';
import { Pcre2 } from '../../src/core/constants.js';
import { decode } from '../../src/jit/decode/decode.js';
import type { Pass } from '../../src/jit/optimize/pass.js';
import { BACKWARD, FORWARD, type Node, type Repeat } from '../../src/jit/tree.js';

export function treeOf(source: string): Node {
  const code = compile(source, { ...defaultSettings, options: Pcre2.NO_AUTO_POSSESS });
  const { root } = decode(code, readFacts(code), new Map());
  freeCode(code);
  return root;
}

export const after = (pass: Pass, source: string) => print(pass(treeOf(source), FORWARD));

/** A word list is in angle brackets, and PCRE2's stepping back is `«min,max»`. */
export function print(node: Node): string {
  const operand = (inner: Node, ...loose: Node['kind'][]) =>
    loose.includes(inner.kind) ? `(?:${print(inner)})` : print(inner);
  switch (node.kind) {
    case 'set': {
      const members = String.fromCharCode(...node.set.members().slice(0, 8));
      return node.set.size === 1 ? members : `[${members}]`;
    }
    case 'sequence':
      return node.items.map((item) => operand(item, 'alternation')).join('');
    case 'alternation':
      return node.branches.map(print).join('|');
    case 'words':
      return `<${node.words.length} words>`;
    case 'repeat':
      return operand(node.body, 'alternation', 'sequence', 'repeat') + quantifier(node);
    case 'capture':
      return `(${print(node.body)})`;
    case 'atomic':
      return `(?>${print(node.body)})`;
    case 'look':
      return `(?${node.direction === BACKWARD ? '<' : ''}${node.negated ? '!' : '='}${print(node.body)})`;
    case 'behind':
      return `«${node.min},${node.max}»${print(node.body)}`;
    case 'boundary':
      return node.negated ? '\\B' : '\\b';
    default:
      return `<${node.kind === 'anchor' ? node.at : node.kind}>`;
  }
}

function quantifier({ min, max, mode }: Repeat): string {
  const range = `{${min},${max === Infinity ? '' : max}}`;
  const short: Record<string, string | undefined> = { '{0,}': '*', '{1,}': '+', '{0,1}': '?' };
  return (short[range] ?? range) + { greedy: '', lazy: '?', possessive: '+' }[mode];
}
