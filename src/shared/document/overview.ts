import type { Group, Run } from '../analysis/run.ts'
import { accuracyCells } from './answer.ts'
import { numbers, table, texts } from './blocks.ts'
import { confidence, MISSING, percentWithLimits, pValue, whole } from './format.ts'
import { ARM_NAMES, ARMS, STATUS_NAMES } from './names.ts'
import { concerns, mainFit } from './subject.ts'
import type { Table } from './types.ts'
import { isPoorlyDetermined } from './verdict.ts'

function statusOf(group: Group): string {
  const fit = mainFit(group)
  if (!fit) return ['No studies', 'One study'][group.studies] ?? 'Error'
  return isPoorlyDetermined(fit) ? 'Poorly determined' : STATUS_NAMES[fit.status]
}

function accuracyOf({ basic, single }: Group): string[] {
  if (single) return ARMS.map((arm) => percentWithLimits(single[arm]))
  return basic?.levels[0] ? accuracyCells(basic.levels[0]) : [MISSING, MISSING]
}

/** A row for each group, in the run's order. */
export function overviewTable(run: Run): Table {
  const { covariate } = run.columns
  const showsPooled = covariate === null || run.options.incbasic
  const rows = run.groups.map((group) => [
    group.by ?? 'All studies',
    statusOf(group),
    whole(group.studies),
    ...(showsPooled ? accuracyOf(group) : []),
    ...(covariate === null ? [] : [pValue(group.likelihoodRatio?.p, 3)]),
    whole(concerns(run, group).length),
  ])
  const columns = [
    ...texts(run.columns.by ?? 'Test', 'Status'),
    ...numbers(
      'Studies',
      ...(showsPooled ? Object.values(ARM_NAMES) : []),
      ...(covariate === null ? [] : ['P value']),
      'Warnings',
    ),
  ]
  const notes = [
    showsPooled &&
      `Summaries${covariate === null ? '' : ' are from the model without the covariate, and'} have ${confidence(run)} confidence intervals.`,
    covariate !== null &&
      `The status is that of the model with ${covariate}, and the P value is from its likelihood ratio test.`,
  ]
  return table(
    'Overview of the analyses',
    columns,
    rows,
    notes.filter((note) => note !== false),
  )
}
