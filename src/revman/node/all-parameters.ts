/** The parameters of all of a review's analyses at once. */
import type { Run } from '../../analysis/answer/run.ts'
import { getOrInsert } from '../../common/get-or-insert.ts'
import { hasCode, InputError } from '../../common/input-error.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { listed } from '../../common/wording.ts'
import { countStudies } from '../../engine/arms.ts'
import { panelsAsRows, type RevManPanel, revManPanels, whyNoPanels } from '../panels.ts'
import { type AnalysisChoice, previewParameters, writeParameters } from './parameters.ts'

export interface NamedRun {
  name: string
  /** RevMan's id for the analysis. */
  revManId?: string
  run: Run
}

const NEWLY_DRAWN = 'Where the review had no parameters, the copy has them, and RevMan may now draw a summary.'

/** Those that RevMan can draw. `log` is told of the others. One study has no model, which is no news. */
function usablePanels({ name, run }: NamedRun, log: Entry[]): RevManPanel[] {
  const panels = revManPanels(run).filter(({ isLeading }) => isLeading)
  const refused = panels.flatMap(({ title, refusal }) => (refusal === null ? [] : `${title}: ${refusal}`))
  const isPooled = run.groups.some(({ rows }) => countStudies(rows) > 1)
  if (panels.length === 0 && isPooled) refused.push(whyNoPanels(run) ?? 'It has no fitted model.')
  log.push(...refused.map((why) => warning('no-parameters', `Left out of "${name}". ${why}`)))
  return panels.filter(({ refusal }) => refusal === null)
}

/** An analysis that cannot be written is left as it is, and the log says why. Nothing is written if none can be. */
export async function writeAllParameters(
  review: string,
  analyses: NamedRun[],
  out: string,
): Promise<{ count: number; log: Entry[] }> {
  const [choices, log]: [AnalysisChoice[], Entry[]] = [[], []]
  const cautions = new Map<string, string[]>()
  for (const { name, revManId = '', run } of analyses) {
    const panels = usablePanels({ name, run }, log)
    if (panels.length === 0) continue
    const tests = panels.map(({ test, group, fit, level }) => ({ test: test ?? '', group, fit, level }))
    try {
      if (new Set(panels.flatMap(({ test }) => test ?? [])).size < panels.length)
        throw new InputError('no-test', 'It does not have one summary for each test.')
      const choice = { analysis: revManId, run, tests }
      const changes = await previewParameters({ ...choice, path: review })
      const isNew = changes.some(({ fields }) => fields.every(({ old }) => old === null))
      for (const text of [...(isNew ? [NEWLY_DRAWN] : []), ...changes.flatMap((each) => each.cautions)])
        getOrInsert(cautions, text, () => []).push(name)
      choices.push(choice)
    } catch (error) {
      if (!hasCode(error, 'no-test', 'no-analysis', 'no-parameters')) throw error
      log.push(warning(error.code, `"${name}" is left as it was. ${error.message}`))
    }
  }
  if (choices.length > 0) await writeParameters(review, choices, out)
  // The same caution of many analyses is said once.
  for (const [text, names] of cautions) log.push(note('revman-caution', `${text} This is so in ${listed(names)}.`))
  return { count: choices.length, log }
}

/** A row for each analysis and test, to be pasted into RevMan Web. */
export function allParameterRows(analyses: NamedRun[]): {
  rows: (string | number | null)[][]
  count: number
  log: Entry[]
} {
  const log: Entry[] = []
  const all = analyses.flatMap((analysis) => usablePanels(analysis, log).map((panel) => ({ analysis, panel })))
  const [header, ...rows] = panelsAsRows(all.map(({ panel }) => panel))
  return {
    rows: [
      ['Analysis in RevMan', 'Analysis', ...header, 'Notes'],
      ...all.map(({ analysis, panel }, at) => [
        analysis.revManId ?? '',
        analysis.name,
        ...rows[at],
        panel.cautions.join(' '),
      ]),
    ],
    count: new Set(all.map(({ analysis }) => analysis)).size,
    log,
  }
}
