/** The layout's rules, for dependency-cruiser. docs/maintainers/architecture.md explains them. */
import type { IConfiguration, IRegularForbiddenRuleType as Rule } from 'dependency-cruiser'

/** A layer imports only those before it. */
const LAYERS = [
  'common',
  'engine',
  'data',
  'document',
  'analysis',
  'metadas',
  'revman',
  'contract',
  'main',
  'preload',
  'renderer',
  'cli',
]

function forbid(name: string, from: Rule['from'], to: Rule['to']): Rule {
  return { name, severity: 'error', from, to }
}

const USES_NODE = '^src/(main|cli)/|/node/|^src/index\\.ts$'

export const LAYOUT = {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, index) =>
      forbid('imports-point-up', { path: `^src/${layer}/` }, { path: `^src/(${LAYERS.slice(index + 1).join('|')})/` }),
    ),
    forbid('known-layer', { path: '^src/', pathNot: `^src/((${LAYERS.join('|')})/|[^/]+$)` }, {}),
    forbid('page-stays-out-of-main', { path: '^src/(preload|renderer)/' }, { path: '^src/main/' }),
    forbid('cli-stays-out-of-the-page', { path: '^src/cli/' }, { path: '^src/(preload|renderer)/' }),
    forbid('no-cycle-at-run-time', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('node-only-in-node-folders', { pathNot: USES_NODE }, { dependencyTypes: ['core'] }),
    forbid(
      'node-only-in-node-folders',
      { pathNot: USES_NODE },
      { path: '^src/.*/node/|^node_modules/(better-sqlite3|@napi-rs)/', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'electron-only-in-its-host',
      { pathNot: '^src/(main/electron|preload)/' },
      { path: '^node_modules/electron/' },
    ),
    forbid('vue-only-in-the-page', { pathNot: '^src/renderer/' }, { path: '^node_modules/(vue|vuetify|pinia)/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
} satisfies IConfiguration
