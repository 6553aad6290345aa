/** The guide's "Analysis information" and "Covariate information". */
import { joined, whole } from '../../common/wording.ts'
import { detail, draft, type Draft, numbers, table, texts } from '../../document/blocks.ts'
import { capitalised, plain } from '../../document/format.ts'
import type { Table } from '../../document/types.ts'
import { countStudies } from '../../engine/arms.ts'
import { extent } from '../../engine/maths/statistics.ts'
import { hasRandomEffects } from '../../engine/types.ts'
import { confidence, effectsInWords } from '../answer/names.ts'
import type { Context, Part } from '../answer/part.ts'
import type { Result } from '../answer/result.ts'
import { categories, exclusionsOf, rowsOfLevel } from '../answer/rows.ts'
import type { Group, Run } from '../answer/run.ts'
import { COVARIATE_OPTIONS, MODEL_OPTIONS } from '../options/model.ts'
import { TECHNIQUE_NAMES } from '../options/tech.ts'
import { choiceWords } from '../selection/condition-words.ts'
import { participantsOf } from '../selection/people.ts'

function analysisTable({ run, group, answer }: Result): Table {
  const { options, columns } = run
  const { design } = group
  const isFitted = group.studies > 1
  const covariate = group.rows.some((row) => row.covariate !== group.rows[0].covariate) && isFitted && columns.covariate
  const range = (): string =>
    extent(group.rows.map((row) => row.covariate ?? 0))
      .map(plain)
      .join(' to ')
  const exclusions = exclusionsOf(group)
  const facts = {
    Data: run.source,
    Test: group.test,
    Group: group.by !== null && group.by !== group.test ? `${columns.by} = ${group.by}` : null,
    Studies: whole(group.studies),
    Rows: capitalised(choiceWords(exclusions).join(', ')),
    'Left out': exclusions.studies.join('; '),
    'Restricted to': options.pairedonly ? 'Studies that give every level' : null,
    Model: isFitted && capitalised(answer.modelName),
    Covariate: covariate && (options.cvtype === 'con' ? `${covariate}, continuous, from ${range()}` : covariate),
    'Adjusted for':
      answer.adjusters.length > 0 && joined(answer.adjusters) + (options.interaction ? ', with interactions' : ''),
    'Covariate acts on': covariate && capitalised(effectsInWords(group)),
    'Random effects':
      covariate &&
      hasRandomEffects(options.structure) &&
      COVARIATE_OPTIONS.cvvariances.choices?.[design.variances[answer.inference === 'bayes' ? 'wanted' : 'likelihood']],
    Optimiser: isFitted && TECHNIQUE_NAMES[options.tech.technique],
    Intervals: answer.inference !== 'standard' && MODEL_OPTIONS.limits.choices?.[answer.inference],
    'Confidence interval': confidence(run),
  }
  const rows = Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : []))
  return table('Analysis information', texts('Item', 'Value'), rows)
}

function covariateTable(run: Run, group: Group): Table {
  const rows = categories(run, group).map((label, index) => {
    const own = rowsOfLevel(run, group, label)
    const { participants, diseased } = participantsOf(own)
    const counts = [index, countStudies(own), diseased, participants - diseased]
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
