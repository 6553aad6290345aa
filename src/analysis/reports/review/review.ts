/** A project's analyses as one review, in which each sensitivity analysis belongs to its main analysis. */
import type { ReviewSettings } from '../../answer/author-input.ts'
import { isWordedOrRated } from '../../answer/judgements.ts'
import type { Context, Variant } from '../../answer/part.ts'
import type { Run } from '../../answer/run.ts'
import { subjectOf, withSubject } from '../../answer/subject.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../../options/options.ts'
import type { OptionName } from '../../options/spec.ts'
import { STUDY_TABLE } from '../../sections/study-table.ts'
import { contextOf } from '../context.ts'
import { partsFor } from '../parts.ts'

export interface ReviewAnalysis {
  name: string
  runName: string
  dataSet: { id: number; name: string }
  /** Whether its data have changed since the run. */
  isStale: boolean
  /** As it is presented. */
  run: Run
}

export interface Review extends ReviewSettings {
  analyses: ReviewAnalysis[]
}

/** One group of a main analysis. */
export interface Finding {
  /** The analysis's name, and the group's if it has several. */
  name: string
  analysis: ReviewAnalysis
  main: Context
  /** Its own, and those saved as other analyses. */
  variants: Variant[]
}

/** A sensitivity analysis may differ in these. The values of a covariate are held when one is saved. */
const NARROWING: OptionName[] = ['exclude', 'excludeif', 'pairedonly', 'cvat', 'atspec']
const DECIDING = OPTION_NAMES.filter(
  (name) =>
    !['output', 'files'].includes(OPTION_SPECS[name].group) &&
    ![...NARROWING, 'dtfile', 'import', 'dsname'].includes(name),
)

function restrictions({ options }: Run): string[] {
  return [...options.exclude, ...options.excludeif, ...(options.pairedonly ? ['pairedonly'] : [])].map((each) =>
    each.toLowerCase(),
  )
}

/** Whether `one` is `other` with further studies left out, and nothing else changed. */
function narrows(one: ReviewAnalysis, other: ReviewAnalysis): boolean {
  const own = restrictions(one.run)
  const others = restrictions(other.run)
  return (
    one.dataSet.id === other.dataSet.id &&
    own.length > others.length &&
    others.every((each) => own.includes(each)) &&
    DECIDING.every((name) => JSON.stringify(one.run.options[name]) === JSON.stringify(other.run.options[name]))
  )
}

function repeats(one: Variant, other: Variant): boolean {
  const rowsOf = ({ context }: Variant): string => JSON.stringify(context.group.rows)
  return one.key === other.key && rowsOf(one) === rowsOf(other)
}

export function findingsOf({ analyses }: Review): Finding[] {
  // Whoever has rated an analysis, or worded its question, means it to have findings of its own.
  const mains = analyses.filter((one) => isWordedOrRated(one.run) || !analyses.some((other) => narrows(one, other)))
  return mains.flatMap((analysis) => {
    const narrower = analyses.filter((one) => one !== analysis && mains.find((main) => narrows(one, main)) === analysis)
    // The forest plot gives each study, so the report has no table of their weights to describe.
    const parts = partsFor(analysis.run.options).filter((part) => part !== STUDY_TABLE)
    return analysis.run.groups.map((group): Finding => {
      const main = contextOf(analysis.run, group, parts)
      const saved = narrower.flatMap(({ name, run }): Variant[] => {
        const alike = run.groups.find(({ by }) => by === group.by)
        const isTouched = analysis.run.groups.length === 1 || alike?.rows.length !== group.rows.length
        if (!alike || !isTouched) return []
        const context = contextOf(run, alike)
        const own = context.variants
          .filter((variant) => !main.variants.some((other) => repeats(variant, other)))
          .map((variant) => ({ ...variant, name: `${name}; ${variant.name}` }))
        return [{ key: 'saved', name, context }, ...own]
      })
      const own = analysis.run.groups.length > 1 ? `${analysis.name}: ${group.by}` : analysis.name
      const name = withSubject(own, subjectOf(analysis.run, group))
      return { name, analysis, main, variants: [...main.variants, ...saved] }
    })
  })
}
