import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCycle } from './scripts/lint/no-import-cycle.mjs';

/** Imports point down this list and never back up. */
const LAYERS = [
  'element',
  'core',
  'publish',
  'markup',
  'poster',
  'figure',
  'camera',
  'render',
  'loading',
  'worker',
  'network',
  'drawing',
  'annotations',
  'explode',
  'section',
  'formats',
  'model',
  'math',
];

export default [
  { ignores: ['dist', 'site', '**/node_modules'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  lit['flat/recommended'],
  wc['flat/recommended'],
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...LAYERS.slice(1).map((layer, above) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(${LAYERS.slice(0, above + 1).join('|')})/` }] },
      ],
    },
  })),
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'local/no-import-cycle': 'error' },
  },
  {
    // An element's interface adds the properties that its class makes from a table, or narrows inherited methods.
    files: ['src/element/{attributes,children}/*.ts', 'src/element/section-viewer.ts'],
    rules: {
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    // Chai's assertions are property reads.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
];
