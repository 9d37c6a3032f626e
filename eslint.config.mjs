import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import tseslint from 'typescript-eslint';

// A layer may import only those before it.
const LAYERS = ['matrix', 'formats', 'solver', 'analysis', 'run', 'extension', 'cli'];
const ALSO_FORBIDDEN = { solver: ['formats'], analysis: ['formats'], cli: ['extension'] };
const EDITOR_API = { name: 'vscode', message: 'Only src/extension talks to the editor.' };

const layerRules = LAYERS.map((layer, position) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: layer === 'extension' ? [] : [EDITOR_API],
        patterns: [...LAYERS.slice(position + 1), ...(ALSO_FORBIDDEN[layer] ?? []), 'webview'].map((other) => ({
          regex: `^(\\.\\./)+${other}/`,
          message: `src/${layer} may not depend on ${other}: see docs/architecture.md.`,
        })),
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['{src,webview,scripts,bench}/**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx', '.js'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    // AssemblyScript has 64-bit literals, and can force inlining on methods only.
    files: ['src/solver/kernels/assembly/**'],
    rules: { 'no-loss-of-precision': 'off', '@typescript-eslint/no-extraneous-class': 'off' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['src/*.ts', 'webview/**'],
    rules: { 'no-restricted-imports': ['error', { paths: [EDITOR_API] }] },
  },
  layerRules,
);
