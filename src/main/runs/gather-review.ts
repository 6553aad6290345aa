/** What a project's report is made from. */
import { hash } from 'node:crypto'
import { REVIEW_ID, type ReviewSettings } from '../../analysis/answer/author-input.ts'
import { changesSince } from '../../analysis/answer/out-of-date.ts'
import type { FittedAnalysis } from '../../analysis/reports/review/entries.ts'
import { getOrInsert } from '../../common/get-or-insert.ts'
import { InputError } from '../../common/input-error.ts'
import { findLabel } from '../../common/nearest.ts'
import { listed } from '../../common/wording.ts'
import type { Project } from '../project/project.ts'
import type { RunContent } from '../project/records.ts'
import type { PlanKeeper, Standing } from './plan-keeper.ts'

export interface GatheredReview extends ReviewSettings {
  analyses: (Omit<FittedAnalysis, 'run'> & { content: RunContent | null })[]
}

/** With neither, every analysis that the author has not left out. */
export interface ReviewChoice {
  /** Those analyses, in this order. A row's name stands for all that it makes. */
  names?: string[]
  runIds?: number[]
}

const UNFITTED = ['new', 'doubt', 'stopped']

function named(project: Project, standings: Standing[], names: string[]): Standing[] {
  const nameOf = (id: number | null): string | undefined => standings.find((each) => each.id === id)?.analysis.name
  const namesOf = ({ analysis: { name, mainId, rowId } }: Standing): string[] =>
    [name, nameOf(rowId), mainId && `${nameOf(mainId)}: ${name}`].filter((each) => typeof each === 'string')
  const known = [...new Set(standings.flatMap(namesOf))]
  const chosen = names.flatMap((wanted) => {
    const name = known[findLabel(wanted, known)]
    if (name === undefined) {
      const own = listed(standings.map(({ analysis }) => analysis.name))
      throw new InputError('no-analysis', `${project.path} has no analysis "${wanted}". It has ${own || 'none'}.`)
    }
    const own = standings.filter(
      (each) => each.runId !== undefined && each.state !== 'gone' && namesOf(each).includes(name),
    )
    if (own.length === 0) throw new InputError('no-runs', `"${name}" has not been run. Run it, or leave it out.`)
    return own
  })
  const ids = new Set<number | null>(chosen.map(({ id }) => id))
  const mains = [...new Set(chosen)].filter(({ analysis }) => !ids.has(analysis.mainId))
  return mains.flatMap((main) => [
    main,
    ...standings.filter(({ id, analysis }) => ids.has(id) && analysis.mainId === main.id),
  ])
}

function chosenOf(
  project: Project,
  standings: Standing[],
  { names = [], runIds }: ReviewChoice,
  leftOut: number[],
): Standing[] {
  if (names.length > 0) return named(project, standings, names)
  return standings.flatMap((each) => {
    const { id, state, runId, analysis, planned } = each
    const isWanted = !leftOut.includes(id) && state !== 'gone'
    // A row whose members stand for it is not itself an analysis.
    const isAnalysis = planned !== undefined || !standings.some((other) => other.analysis.rowId === id)
    if (runId === undefined) return isWanted && isAnalysis && UNFITTED.includes(state) ? each : []
    if (!runIds) return isWanted ? each : []
    return runIds.flatMap((asked) => (analysis.runs.some((run) => run.id === asked) ? { ...each, runId: asked } : []))
  })
}

/** In the order of the table of results, with the roles that the author has declared. */
export async function gatherReview(keeper: PlanKeeper, choice: ReviewChoice = {}): Promise<GatheredReview> {
  const { project } = keeper
  const standings = await keeper.standings()
  const settings = project.authored().review[REVIEW_ID]
  const chosen = chosenOf(project, standings, choice, settings?.leftOut ?? [])
  if (chosen.every(({ runId }) => runId === undefined))
    throw new InputError('no-runs', `${project.path} holds no runs. Run an analysis first.`)

  const byId = new Map<number | null, Standing>(standings.map((each) => [each.id, each]))
  const nameOf = ({ analysis: { name, plan, rowId } }: Standing): string =>
    plan.isNamed || rowId !== null ? name : name.replace(/ \(\d+\)$/, '')
  const headingOf = ({ analysis }: Standing): string | undefined => {
    const above = byId.get(analysis.mainId ?? analysis.rowId)
    return above ? headingOf(above) : analysis.plan.heading
  }

  // Every run holds its whole table, and hundreds of runs may hold the same one.
  const tables = new Map<string, RunContent['table']>()
  const analyses = chosen.map((each): GatheredReview['analyses'][number] => {
    const { id, analysis, state, why, runId, studies } = each
    const main = byId.get(analysis.mainId)
    const isBeside = chosen.some((other) => other.id === main?.id)
    const name = main && !isBeside ? `${nameOf(main)}: ${analysis.name}` : nameOf(each)
    const about = {
      id,
      name,
      of: main && isBeside ? nameOf(main) : null,
      heading: headingOf(each),
      key: analysis.plan.key,
    }
    if (runId === undefined) {
      const message = why ?? (state === 'new' ? 'It has not been fitted yet.' : 'Its row of the plan needs attention.')
      return { ...about, studies, content: null, log: [{ level: 'error', code: 'not-fitted', message }] }
    }
    const stored = project.authoredRun(runId)
    const table = getOrInsert(tables, hash('sha256', JSON.stringify(stored.table)), () => stored.table)
    const content = { ...stored, table }
    const isStale =
      runId === analysis.runs.at(-1)?.id
        ? state !== 'current'
        : changesSince(content.run, content.table, project.dataSet(analysis.dataSetId)) !== null
    return { ...about, isStale, typed: content.typed?.check, content }
  })
  return { ...settings, analyses }
}
