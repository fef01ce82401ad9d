import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The entries for Node, which stand on the library's public API. */
const CLIENTS = ['cli', 'glob'];

/** The folders of src/, from the top. Each may import those after it, and none before it. */
const LAYERS = [...CLIENTS, 'api', 'rules', 'search', 'patterns', 'jit', 'syntax', 'unicode', 'core'];

/** The same for src/jit/, except that a stage may name the types of what earlier stages hand it. */
const JIT_STAGES = ['decode', 'optimize', 'plan', 'requirements', 'tabulate', 'emit', 'assembler'];

/** @typedef {{ regex: string, message: string, allowTypeImports?: boolean }} Ban */

/**
 * @param {string} folder
 * @param {Ban[]} patterns
 * @returns {import('eslint').Linter.Config}
 */
function banImports(folder, patterns) {
  return {
    files: [`src/${folder}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

/**
 * @param {string} folder
 * @param {string[]} order
 * @returns {Ban}
 */
function above(folder, order) {
  const folders = order.slice(0, order.indexOf(folder)).map((name) => `${name}/`);
  return {
    regex: String.raw`^(\.\./)+(${folders.join('|') || '$'})`,
    message: 'Imports point down the layers, never up.',
  };
}

/** @type {Ban} */
const publicSurface = {
  regex: String.raw`^pcre2js$|^(\.\./)+index\.js$`,
  message: 'Import from the module that defines it, not from an index above it.',
};

/**
 * The reader of globs and the writer of modules are free to use, since they have no state and need no core.
 * @type {Ban}
 */
const libraryInsides = {
  regex: String.raw`^(\.\./)+(?!syntax/(glob/|bracket)|core/encoding)(${LAYERS.slice(CLIENTS.length).join('|')}|wasm)/`,
  message: "Use the library through '../index.js', so that the package holds one copy of it.",
  allowTypeImports: true,
};

const layerRules = [
  ...CLIENTS.map((layer) => banImports(layer, [libraryInsides, above(layer, LAYERS)])),
  ...LAYERS.slice(CLIENTS.length).map((layer) => banImports(layer, [publicSurface, above(layer, LAYERS)])),
  ...JIT_STAGES.map((stage) =>
    banImports(`jit/${stage}`, [
      publicSurface,
      above('jit', LAYERS),
      { ...above(stage, JIT_STAGES), allowTypeImports: stage !== 'assembler' },
    ]),
  ),
];

/** @type {import('eslint').Linter.Config} */
const cycleRules = {
  files: ['src/**/*.ts'],
  plugins: { 'import-x': importX },
  settings: {
    'import-x/extensions': ['.ts'],
    'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
    'import-x/resolver-next': [createTypeScriptImportResolver()],
  },
  rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
};

export default defineConfig(
  globalIgnores(['**/dist', 'vendor', 'wasm/build']),
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      // tsc reports undefined names, in JavaScript files too.
      'no-undef': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // A method that is there to be overridden names what it is given.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Opcodes and error codes are read from memory as plain numbers.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/prefer-literal-enum-member': ['error', { allowBitwiseExpressions: true }],
    },
  },
  { files: ['test/**', 'bench/programs/libraries/**'], extends: [tseslint.configs.disableTypeChecked] },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layerRules,
  cycleRules,
);
