import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

const ELECTRON = { regex: '^electron(/|$)', message: 'Only src/main/electron and src/preload import Electron.' }
const NODE = { regex: '^(node:|better-sqlite3$|@napi-rs/)', message: 'This layer also runs in the page.' }
const VUE = { regex: '^(vue|vuetify|pinia)(/|$)', message: 'Only src/renderer imports Vue.' }

/** Imports point toward the engine, never back. */
function boundary(folder, forbiddenLayers, forbiddenPackages) {
  const layers = { regex: `^(\\.\\./)+(${forbiddenLayers.join('|')})/`, message: 'Imports point toward the engine.' }
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [layers, ...forbiddenPackages] }] },
  }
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
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  boundary('engine', ['shared', 'main', 'preload', 'renderer', 'cli'], [ELECTRON, NODE, VUE]),
  boundary('shared', ['main', 'preload', 'renderer', 'cli'], [ELECTRON, NODE, VUE]),
  boundary('main', ['preload', 'renderer', 'cli'], [ELECTRON, VUE]),
  boundary('main/electron', ['preload', 'renderer', 'cli'], [VUE]),
  boundary('preload', ['main', 'renderer', 'cli'], [NODE, VUE]),
  boundary('renderer', ['main', 'preload', 'cli'], [ELECTRON, NODE]),
  boundary('cli', ['preload', 'renderer'], [ELECTRON, VUE]),
  prettier,
)
