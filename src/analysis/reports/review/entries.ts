/** A review's analyses with their results, as the table of results, the manuscript and the JSON all read them. */
import { type Entry, note } from '../../../common/log.ts'
import { countStudies } from '../../../engine/arms.ts'
import type { Context } from '../../answer/part.ts'
import type { Run } from '../../answer/run.ts'
import type { Typed } from '../../plan/public.ts'
import { typedEntries } from '../../plan/typed-words.ts'
import { contextsOf } from '../context.ts'
import { type PublicAnswer, publicAnswer } from '../json.ts'

export interface FittedAnalysis {
  /** In a project. */
  id?: number
  name: string
  /** The main analysis's name, if this is declared as a sensitivity analysis. It comes straight after that. */
  of: string | null
  heading?: string
  /** Null if it was stopped, and then `log` says why. */
  run: Run | null
  log?: Entry[]
  typed?: Typed | null
  /** How many it would have, if it was stopped. */
  studies?: number
  /** Its values of the plan's "For each" columns. */
  key?: string[]
  /** Its data have changed since its run. */
  isStale?: boolean
}

export interface ReviewEntry extends FittedAnalysis {
  /** One; or one for each test that is fitted alone; or none, if it was stopped. */
  contexts: Context[]
  studies: number
  log: Entry[]
  typed: Typed | null
}

const LOW_RISK = 'Low risk of bias'

const NO_STUDIES = note('no-studies', 'No study has results for this analysis.')

function entryOf(analysis: FittedAnalysis, contexts: Context[], own: Entry[]): ReviewEntry {
  const { run, typed = null, log = [] } = analysis
  const studies = run ? countStudies(contexts.flatMap(({ group }) => group.rows)) : (analysis.studies ?? 0)
  const entries = [...log, ...own, ...(run && studies === 0 ? [NO_STUDIES] : []), ...typedEntries(typed)]
  return { ...analysis, contexts, studies, typed, log: entries }
}

/** The analysis, and then the sensitivity analysis that its `lowrisk` declares. */
export function entriesOf(analysis: FittedAnalysis): ReviewEntry[] {
  const { run, name, of, heading, isStale } = analysis
  const contexts = run ? contextsOf(run) : []
  const lowRisk = contexts.flatMap(({ variants }) => variants.find(({ key }) => key === 'low-risk')?.context ?? [])
  const main = entryOf(analysis, contexts, run?.log ?? [])
  if (lowRisk.length === 0) return [main]
  const about = { name: of ? `${name}, ${LOW_RISK.toLowerCase()}` : LOW_RISK, of: of ?? name, heading, isStale, run }
  const log = lowRisk.flatMap((context) => context.run.log)
  return [main, entryOf(about, lowRisk, log)]
}

/** Of tests that are drawn together: a summary for each, which says how it was fitted, and no contrasts. */
function answerOf({ contexts }: ReviewEntry): PublicAnswer | null {
  if (contexts.length === 1) return publicAnswer(contexts[0])
  const own = contexts.flatMap((context) => {
    const answer = publicAnswer(context)
    return answer ? { by: context.group.by, answer } : []
  })
  const pooled = own.filter(({ answer }) => answer.model !== 'none')
  const first = pooled.find(({ answer }) => answer.inference === 'bayes') ?? pooled[0] ?? own[0]
  if (!first) return null
  const named = (by: string | null, label: string | null): string => [by, label].filter(Boolean).join(': ')
  const summaries = own.flatMap(({ by, answer }) =>
    answer.summaries.map((summary) => ({
      ...summary,
      label: named(by, summary.label),
      name: named(by, summary.where && summary.name),
      where: ` for ${by}${summary.where}`,
      inference: answer.inference,
    })),
  )
  const contrasts = own.flatMap(({ by, answer }) =>
    answer.contrasts.map((each) => ({ ...each, level: named(by, each.level), versus: named(by, each.versus) })),
  )
  const { model, modelName, inference, status, paired, adjusters, fit } = first.answer
  const notices = own.flatMap(({ answer }) => answer.notices)
  return { model, modelName, inference, status, paired, adjusters, fit, summaries, contrasts, beside: [], notices }
}

export interface PublicReview {
  format: 1
  log: Entry[]
  analyses: (Pick<ReviewEntry, 'name' | 'of' | 'studies' | 'typed' | 'log'> & { answer: PublicAnswer | null })[]
}

/** What `log` says of the data and the plan is not said again for each analysis. */
export function publicReview(entries: ReviewEntry[], log: Entry[]): PublicReview {
  const said = new Set(log.map(({ message }) => message))
  const analyses = entries.map((entry) => {
    const { name, of, studies, typed } = entry
    const own = entry.log.filter(({ message }) => !said.has(message))
    return { name, of, studies, answer: answerOf(entry), typed, log: own }
  })
  return { format: 1, log, analyses }
}
