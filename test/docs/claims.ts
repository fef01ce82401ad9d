import ts from 'typescript';

const CLAIM = /^ *\/\/ (=>|throws) (.+)/;

const PRELUDE = `
import { deepStrictEqual as $equal, throws as $throws } from 'node:assert';
// Arrays count by their elements alone, and objects whatever their prototype, as that of \`groups\` is null.
function $plain(value) {
  if (Array.isArray(value)) return Array.from(value, $plain);
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, $plain(item)]));
}
`;

/** Turns the claims of an example, `expression; // => value` and `expression; // throws Name`, into assertions. */
export function withAssertions(example: string) {
  const file = ts.createSourceFile('example.js', example, ts.ScriptTarget.Latest, true);
  let code = '';
  let copied = 0;

  const copyUpTo = (end: number) => {
    const text = example.slice(copied, end);
    const stray = /\/\/ *(=>|throws\b).*/.exec(text);
    if (stray) throw new Error(`"${stray[0]}" does not follow an expression statement on its line`);
    code += text;
  };
  const visit = (node: ts.Node) => {
    const claim = ts.isExpressionStatement(node) && CLAIM.exec(example.slice(node.end));
    if (!claim) return void ts.forEachChild(node, visit);
    copyUpTo(node.getStart());
    code += assertion(node.expression.getText(), claim[1], claim[2]);
    copied = node.end + claim[0].length;
  };
  visit(file);
  copyUpTo(example.length);
  return PRELUDE + code;
}

function assertion(expression: string, kind: string, expected: string) {
  return kind === 'throws'
    ? `$throws(() => (${expression}), { name: ${JSON.stringify(expected.trim())} });`
    : `$equal($plain(${expression}), $plain(${expected}\n));`;
}
