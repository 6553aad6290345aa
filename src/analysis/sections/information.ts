/** The guide's "Analysis information" and "Covariate information". */
import { joined, whole } from '../../common/wording.ts'
import { detail, draft, type Draft, numbers, table, texts } from '../../document/blocks.ts'
import { capitalised, plain } from '../../document/format.ts'
import type { Table } from '../../document/types.ts'
import { ARMS, countStudies, pooled, sizeOf } from '../../engine/arms.ts'
import { extent } from '../../engine/maths/statistics.ts'
import { confidence, effectsInWords, modelName } from '../answer/names.ts'
import type { Context, Part } from '../answer/part.ts'
import { adjustersOf, categories, exclusionsOf, hasRandomEffects } from '../answer/rows.ts'
import type { Group, Run } from '../answer/run.ts'
import { MODEL_OPTIONS, modelOf } from '../options/model.ts'
import { TECHNIQUE_NAMES } from '../options/tech.ts'

function analysisTable({ run, group, parts }: Context): Table {
  const { options, columns } = run
  const models = [
    ...(group.basic ? [modelName({ model: modelOf(options), structure: options.structure })] : []),
    ...parts.flatMap((part) => ('name' in part && group.studies > 1 ? String(part.name) : [])),
  ]
  const covariate = group.covariate && columns.covariate
  const range = (): string =>
    extent(group.rows.map((row) => row.covariate ?? 0))
      .map(plain)
      .join(' to ')
  const { studies, rules } = exclusionsOf(run, group)
  const facts = {
    Data: run.source,
    Test: group.test,
    Group: group.by !== null && group.by !== group.test ? `${columns.by} = ${group.by}` : null,
    Studies: whole(group.studies),
    'Left out': [...studies, ...rules].join('; '),
    'Restricted to': options.pairedonly ? 'Studies that give every level' : null,
    Model: capitalised(joined(models)),
    Covariate: covariate && (options.cvtype === 'con' ? `${covariate}, continuous, from ${range()}` : covariate),
    'Adjusted for':
      group.regression && joined(adjustersOf(group.regression)) + (options.interaction ? ', with interactions' : ''),
    'Covariate acts on': group.covariate && capitalised(effectsInWords(run)),
    'Random effects':
      covariate && hasRandomEffects(options.structure) && MODEL_OPTIONS.cvvariances.choices?.[options.cvvariances],
    Optimiser: models.length > 0 && TECHNIQUE_NAMES[options.tech.technique],
    Limits: group.leading && group.leading !== 'standard' && MODEL_OPTIONS.limits.choices?.[group.leading],
    'Confidence interval': confidence(run),
  }
  const rows = Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : []))
  return table('Analysis information', texts('Item', 'Value'), rows)
}

function covariateTable(run: Run, group: Group): Table {
  const rows = categories(run, group).map((label, index) => {
    const own = group.rows.filter((row) => row.level === label)
    const people = ARMS.map((arm) => sizeOf(pooled(own, arm)))
    const counts = [index, countStudies(own), ...people]
    return [index === 0 ? `${label} (reference)` : label, ...counts.map(whole)]
  })
  const columns = [
    ...texts(run.columns.covariate ?? ''),
    ...numbers('Level', 'Studies', 'With the condition', 'Without it'),
  ]
  return table('Covariate information', columns, rows)
}

function informationDrafts(context: Context): Draft[] {
  const { run, group } = context
  if (!run.options.info) return []
  const tables = [analysisTable(context), covariateTable(run, group)].filter(({ rows }) => rows.length > 0)
  return [detail(draft('information', 'parameters', null, tables))]
}

export const INFORMATION = {
  heading: 'The analysis',
  drafts: informationDrafts,
} satisfies Part
