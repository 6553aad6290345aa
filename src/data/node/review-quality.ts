/** The QUADAS items of a RevMan 5 review. */
import { groupBy } from '../../common/group-by.ts'
import { type Entry, note } from '../../common/log.ts'
import { cleanText } from '../cells/text.ts'
import { type Assessment, type Judgement, worstOf } from '../quality/tools.ts'
import type { Review } from './review.ts'

/** Each item asks whether the study avoided a bias. */
function judgementOf({ result }: { result?: string }): Judgement {
  if (result === 'UNKNOWN') return 'unclear'
  return result === 'YES' ? 'low' : result === 'NO' ? 'high' : 'missing'
}

export function reviewAssessment({ qualityItems: items, studies }: Review): { assessment?: Assessment; log: Entry[] } {
  const all = items.flatMap(({ entries }) => entries)
  if (all.length === 0) return { log: [] }
  const given = all.map(judgementOf)
  // RevMan starts every answer as UNKNOWN.
  if (!given.includes('low') && !given.includes('high')) {
    return { log: [note('quality-empty', "The review's quality items have not been answered, so they were not read.")] }
  }
  const answers = items.map(({ entries }) => groupBy(entries, ({ study }) => study))
  const assessment: Assessment = {
    tool: 'QUADAS',
    domains: items.map(({ name }, index) => ({ name: cleanText(name) || `Item ${index + 1}`, kind: 'bias' })),
    studies: [...new Set(all.map(({ study }) => study))].map((id) => ({
      study: cleanText(studies.get(id)?.NAME ?? id),
      test: null,
      judgements: answers.map((byStudy) => worstOf(byStudy.get(id)?.map(judgementOf) ?? [])),
    })),
  }
  return {
    assessment,
    log: [note('quality-items', "In the review's quality items, Yes is read as low risk of bias, and No as high.")],
  }
}
