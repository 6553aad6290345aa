/** A project of format 1 or 2 has no roles. What looks like a sensitivity analysis is offered as one, and never assumed. */
import { OPTION_SPECS } from '../options/options.ts'
import { listOf, type OptionName } from '../options/spec.ts'
import { type StoredAnalysis, valuesBeyond } from './stored-plan.ts'

const NARROWING: OptionName[] = ['exclude', 'excludeif', 'pairedonly']
/** Saving a sensitivity analysis held these at its main analysis's values. */
const HELD: OptionName[] = ['cvat', 'atspec', 'accept', 'grade']

function restrictions({ values }: StoredAnalysis): string[] {
  return NARROWING.flatMap((name) => listOf(values, name).map((item) => `${name} ${item}`))
}

/** Whether `one` is `other` with further studies left out, and nothing else that bears on the numbers. */
function narrows(one: StoredAnalysis, other: StoredAnalysis): boolean {
  const [own, others] = [one, other].map(restrictions)
  const differing = Object.keys(valuesBeyond(other.values, one.values)) as OptionName[]
  return (
    one.dataSetId === other.dataSetId &&
    own.length > others.length &&
    others.every((each) => own.includes(each)) &&
    differing.every(
      (name) => [...NARROWING, ...HELD].includes(name) || ['output', 'files'].includes(OPTION_SPECS[name].group),
    )
  )
}

export function likelyRoles(analyses: StoredAnalysis[]): { analysis: StoredAnalysis; main: StoredAnalysis }[] {
  const open = analyses.filter(({ plan, mainId }) => plan.isUndeclared && mainId === null && !plan.forEach?.length)
  const mains = open.filter((one) => !open.some((other) => narrows(one, other)))
  return open.flatMap((analysis) => {
    const main = mains.find((each) => narrows(analysis, each))
    return main && !analyses.some(({ mainId }) => mainId === analysis.id) ? { analysis, main } : []
  })
}
