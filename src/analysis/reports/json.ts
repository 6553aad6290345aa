/** A run as `--json` and the library give it: each group with its answer. */
import type { Entry } from '../../common/log.ts'
import { consequencesAt } from '../../engine/measures/consequences.ts'
import type { Fit } from '../../engine/results.ts'
import { prevalenceQuartiles } from '../../engine/summary/inference/further-measures.ts'
import type { Answer } from '../answer/answer.ts'
import type { Context } from '../answer/part.ts'
import type { Group, Run } from '../answer/run.ts'
import { noticesOfAnswer } from '../answer/verdict.ts'
import { fitsOf } from '../models/fits.ts'
import { contextsOf } from './context.ts'

export function publicAnswer(context: Context): PublicAnswer | null {
  const notices = noticesOfAnswer(context).map(({ level, code, message, advice, severity }) => ({
    level,
    code,
    message,
    advice,
    severity,
  }))
  return context.answer.summaries.length > 0 ? { ...context.answer, notices } : null
}

function withAnswer(context: Context): Group & { answer: PublicAnswer | null } {
  const { group, variants } = context
  const lowRisk = variants.find(({ key }) => key === 'low-risk')
  return {
    ...group,
    ...(group.lowRisk && lowRisk && { lowRisk: { ...group.lowRisk, ...withAnswer(lowRisk.context) } }),
    answer: publicAnswer(context),
  }
}

export type PublicAnswer = Answer & { notices: Entry[] }

export function withAnswers(run: Run): Omit<Run, 'groups'> & { groups: (Group & { answer: PublicAnswer | null })[] } {
  return { ...run, groups: contextsOf(run).map(withAnswer), presented: undefined }
}

/** The numbers that the engine gave for the run's own prevalences are replaced. */
export function withConsequences(run: Run): Run {
  const groups = run.groups.map(fitsOf).map((group) => {
    const used = run.options.prevalence ?? prevalenceQuartiles(group.rows)
    const recomputed = (fit: Fit | null): Fit | null =>
      fit && {
        ...fit,
        levels: fit.levels.map((level) => ({
          ...level,
          consequences: used.flatMap((each) => consequencesAt(level, each) ?? []),
        })),
      }
    return { ...group, basic: recomputed(group.basic), covariate: recomputed(group.covariate) }
  })
  return { ...run, groups }
}
