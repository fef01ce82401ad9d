// Swaps every regex in a bundle for a PCRE that means the same.
import ts from 'typescript';

/** These leave no `lastIndex` that a later use could see, and do not hand the pattern on. */
const STATELESS_USES = new Set(['match', 'matchAll', 'replace', 'replaceAll', 'search', 'split']);

/** `RegExp` can be called without `new`, so its stand-in is a function. */
const STAND_IN = `
const $dialect = { dialect: 'ecmascript' };
function $RegExp(source, flags) { return new $PCRE(source, flags, $dialect); }`;

/**
 * Each evaluation of a literal makes an object. One can serve for them all unless its `lastIndex` matters.
 * @param {ts.Node} literal
 * @param {string} flags
 */
function canBeShared(literal, flags) {
  if (flags.includes('y')) return false;
  if (!flags.includes('g')) return true;
  const callee = ts.isCallExpression(literal.parent) && literal.parent.expression;
  return callee && ts.isPropertyAccessExpression(callee) && STATELESS_USES.has(callee.name.text);
}

/** @param {ts.Node} node */
function isRegExpConstructor(node) {
  const isNamed = ts.isIdentifier(node) && node.text === 'RegExp';
  return isNamed && ts.isCallOrNewExpression(node.parent) && node.parent.expression === node;
}

/**
 * @param {string} bundle An ES module.
 * @param {string} library Where the result imports `PCRE` from.
 */
export function port(bundle, library) {
  const file = ts.createSourceFile('bundle.js', bundle, ts.ScriptTarget.Latest, true);
  /** @type {string[]} */
  const variables = [];
  let code = '';
  let copied = 0;

  /** @param {ts.RegularExpressionLiteral} literal */
  const constructionOf = (literal) => {
    const slash = literal.text.lastIndexOf('/');
    const [source, flags] = [literal.text.slice(1, slash), literal.text.slice(slash + 1)];
    const variable = `$pattern${variables.length}`;
    variables.push(`let ${variable};`);
    const shared = `(${variable} ??= $RegExp(${JSON.stringify(source)}, '${flags}'))`;
    return canBeShared(literal, flags) ? shared : `(new $PCRE${shared})`;
  };
  /** @type {(node: ts.Node, text: string) => void} */
  const replace = (node, text) => {
    code += bundle.slice(copied, node.getStart()) + text;
    copied = node.end;
  };
  /** @param {ts.Node} node */
  const visit = (node) => {
    if (ts.isRegularExpressionLiteral(node)) replace(node, constructionOf(node));
    else if (isRegExpConstructor(node)) replace(node, '$RegExp');
    else ts.forEachChild(node, visit);
  };
  visit(file);

  const header = `import { PCRE as $PCRE } from '${library}';`;
  return [header, STAND_IN, variables.join(' '), code + bundle.slice(copied)].join('\n');
}
