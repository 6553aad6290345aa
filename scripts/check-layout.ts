/** Fails on an import that breaks a rule of layout.ts, on two folders that import each other, and on a large circle of files. */
import { cruise, type ICruiseResult } from 'dependency-cruiser'
import { circlesIn, LARGEST_CIRCLE, LAYOUT } from './layout.ts'

/** The two folders, side by side, that hold these files; null if one file's folder holds the other's. */
function siblings(from: string, to: string): string[] | null {
  const paths = [from, to].map((file) => file.split('/').slice(0, -1))
  const fork = paths[0].findIndex((name, depth) => name !== paths[1][depth])
  return fork < 0 || fork >= paths[1].length ? null : paths.map((path) => path.slice(0, fork + 1).join('/'))
}

function mutualImports({ modules }: ICruiseResult): string[] {
  const examples = new Map<string, string>()
  for (const { source, dependencies } of modules) {
    for (const { resolved } of dependencies) {
      const folders = resolved.startsWith('src/') && siblings(source, resolved)
      if (folders) examples.set(folders.join(' '), `${source} -> ${resolved}`)
    }
  }
  return [...examples].flatMap(([folders, example]) =>
    examples.has(folders.split(' ').reverse().join(' ')) ? `folders-import-each-other: ${example}` : [],
  )
}

const { output } = await cruise(['src'], {
  ...LAYOUT.options,
  ruleSet: { forbidden: LAYOUT.forbidden },
  validate: true,
})
const result = output as ICruiseResult
const imports = new Map(
  result.modules.map(({ source, dependencies }) => [source, dependencies.map(({ resolved }) => resolved)]),
)
const faults = [
  ...result.summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} -> ${to}`),
  ...mutualImports(result),
  ...circlesIn(imports).flatMap((files) => (files.length > LARGEST_CIRCLE ? `large-circle: ${files.join(', ')}` : [])),
]
for (const fault of faults) console.error(fault)
process.exitCode = faults.length > 0 ? 1 : 0
