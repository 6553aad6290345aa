import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

const message = 'What is shown reads the Answer (resultOf), and never a fit.'
const NO_RAW_FIT = [
  { regex: '/models/(?!choose\\.ts$)', message },
  { regex: '/models/choose\\.ts$', allowImportNames: ['resultOf', 'parametersOf'], message },
  { regex: '/engine/(bayes|latent|thresholds)/', message },
  {
    regex: '/engine/results\\.ts$',
    importNames: ['Alternative', 'Fit', 'FittedModel', 'GroupResult', 'LeftOut', 'Level', 'Pair', 'Regression'],
    message,
  },
]
const NO_STATISTICS = {
  regex: '/engine/(?!(arms|types|results)\\.ts$)',
  message: 'The page computes no statistics: ask analysis.',
}

export default defineConfig(
  { ignores: ['out', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  {
    files: [
      'src/analysis/{plan,sections,reports/review}/**',
      'src/analysis/reports/{checks,report}.ts',
      'src/cli/*summary.ts',
    ],
    rules: { 'no-restricted-imports': ['error', { patterns: NO_RAW_FIT }] },
  },
  {
    files: ['src/renderer/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [...NO_RAW_FIT, NO_STATISTICS] }] },
  },
  prettier,
)
