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

/** And so does each folder of `analysis`. */
const ANALYSIS = ['options', 'selection', 'answer', 'models', 'plan', 'sections', 'reports']

/** More files than this that import each other, if only for types, cannot be read one at a time. */
export const LARGEST_CIRCLE = 5

function forbid(name: string, from: Rule['from'], to: Rule['to']): Rule {
  return { name, severity: 'error', from, to }
}

function inOrder(parent: string, folders: string[]): Rule[] {
  return [
    ...folders
      .slice(0, -1)
      .map((folder, index) =>
        forbid(
          'imports-point-up',
          { path: `^${parent}/${folder}/` },
          { path: `^${parent}/(${folders.slice(index + 1).join('|')})/` },
        ),
      ),
    forbid('known-layer', { path: `^${parent}/`, pathNot: `^${parent}/((${folders.join('|')})/|[^/]+$)` }, {}),
  ]
}

/** The sets of files in which each leads to every other, given what each file imports. */
export function circlesIn(imports: Map<string, string[]>): string[][] {
  const reachedFrom = (start: string): Set<string> => {
    const reached = new Set(imports.get(start))
    for (const file of reached) for (const next of imports.get(file) ?? []) reached.add(next)
    return reached
  }
  const reach = new Map([...imports.keys()].map((file) => [file, reachedFrom(file)]))
  return [...reach].flatMap(([file, reached]) => {
    const circle = [...reached].filter((other) => reach.get(other)?.has(file)).sort()
    return circle[0] === file ? [circle] : []
  })
}

const USES_NODE = '^src/(main|cli)/|/node/|^src/index\\.ts$'

export const LAYOUT = {
  forbidden: [
    ...inOrder('src', LAYERS),
    ...inOrder('src/analysis', ANALYSIS),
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
