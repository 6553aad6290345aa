/** What an author does in the quality dialogs, through the services. */
import { estimateOf, withRating } from '../../src/analysis/answer/ratings.ts'
import { present } from '../../src/analysis/answer/with-author-input.ts'
import { authoredForRun } from '../../src/analysis/answer/author-input.ts'
import { TOOLS } from '../../src/data/quality/tools.ts'
import { withDomains, withJudgement } from '../../src/renderer/results/quality/entering.ts'

/** Gives each line the judgement in every domain of bias. */
export async function judge(request, { dataSetId, table }, lines, judgement) {
  let value = (await request('authored.get')).dataSet[dataSetId] ?? withDomains(undefined, TOOLS['QUADAS-2'])
  for (const line of lines)
    for (const domain of [0, 1, 2, 3]) value = withJudgement(value, table, line, domain, judgement)
  await request('authored.set', { kind: 'dataSet', id: dataSetId, value })
}

export async function rate(request, { analysisId: id, run, table }, level, grades) {
  const own = (await request('authored.get')).analysis[id]
  const ratings = withRating(own?.ratings, estimateOf(run, table, run.groups[0], level), grades)
  await request('authored.set', { kind: 'analysis', id, value: { ...own, ratings } })
}

/** A stored run as the window shows it. */
export async function shown(request, id) {
  const stored = await request('run.get', { id })
  const ids = { dataSet: stored.dataSetId, analysis: stored.analysisId, run: id }
  return present({ ...stored, authored: authoredForRun(await request('authored.get'), ids) })
}

/** The first domain's judgement of each row that has one. */
export function judgedIn({ quality }) {
  const rows = quality?.rows.filter(({ judgements }) => judgements[0] !== 'missing') ?? []
  return Object.fromEntries(
    rows.map(({ study, test, judgements }) => [test ? `${study} ${test}` : study, judgements[0]]),
  )
}
