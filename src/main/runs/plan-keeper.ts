/** Keeps a project's members in step with its plan and its data, and knows how each analysis stands. */
import { hash } from 'node:crypto'
import { dirname } from 'node:path'
import { inPlainWords } from '../../analysis/options/plain-words.ts'
import { inheritedFrom } from '../../analysis/plan/expand.ts'
import { hasMembers, ownValues } from '../../analysis/plan/stored-plan.ts'
import { typedEntries } from '../../analysis/plan/typed-words.ts'
import { shownResults } from '../../analysis/reports/shown-results.ts'
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { whole } from '../../common/wording.ts'
import type { TableRow } from '../../contract/plan.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { recordKey } from '../../data/row-identity.ts'
import type { DataSet } from '../../data/table.ts'
import { AnalysisIndex } from '../project/plan-records.ts'
import type { Project } from '../project/project.ts'
import type { RunData } from '../project/run-paths.ts'
import { type Basis, basisOfRun, hasEarlierDefaults, whatChanged } from '../project/basis.ts'
import { type Family, type ProjectData, type Survey, type Surveyed, surveyPlan } from './survey.ts'

export interface Standing extends TableRow {
  analysis: AnalysisItem
  /** What would be fitted for it now. */
  planned?: Surveyed
}

/** What is kept of a run, which never changes. It has no basis if it cannot be read. */
interface Digest extends Pick<TableRow, 'results' | 'typed'> {
  basis: Basis | null
  hasEarlierDefaults: boolean
}

export interface Surroundings {
  survey: typeof surveyPlan
  folderOf: (dataSet: DataSet) => string
}

/** Reading many runs must not keep other requests waiting. */
const SLICE_MS = 25

const TOO_MANY = `With this row the plan makes over ${whole(LIMITS.analyses)} analyses, which is the limit.`

/** The main row that an analysis belongs to. */
function rootOf(index: AnalysisIndex, analysis: AnalysisItem): AnalysisItem {
  const above = index.get(analysis.mainId ?? analysis.rowId)
  return above ? rootOf(index, above) : analysis
}

function familiesOf(index: AnalysisIndex): Map<number, Family> {
  const followed = new Set(index.all.flatMap(({ mainId, rowId }) => (rowId === null && mainId) || []))
  const bearing = index.all.filter((each) =>
    each.rowId === null ? !each.plan.isDraft : followed.has(each.id) || Object.keys(ownValues(each)).length > 0,
  )
  const families = [...groupBy(bearing, (each) => rootOf(index, each))].filter(([main]) => !main.plan.isDraft)
  return new Map(
    families.map(([main, own]) => {
      const relatives = [main, ...own.filter((each) => each !== main)].map((each) => {
        const { id, dataSetId, mainId, rowId, plan } = each
        const { forEach, against, together, revManId, key } = plan
        return { id, dataSetId, mainId, rowId, own: ownValues(each), forEach, against, together, revManId, key }
      })
      return [main.id, { name: main.name, relatives }]
    }),
  )
}

export class PlanKeeper {
  readonly project: Project
  readonly #around: Surroundings
  /** By all that each rests on. */
  #surveys = new Map<string, Survey>()
  readonly #digests = new Map<number, Digest>()
  readonly #changes = new WeakMap<Surveyed, { runId: number; why: string | null }>()
  #last: Promise<unknown> = Promise.resolve()

  constructor(project: Project, around?: Surroundings) {
    this.project = project
    this.#around = around ?? { survey: surveyPlan, folderOf: () => dirname(project.path) }
  }

  /** In the table's order. Runs that have not been read after `patience` milliseconds are left as `reading`. */
  standings(patience = Infinity): Promise<Standing[]> {
    const outcome = this.#last.then(() => this.#settle(patience))
    this.#last = outcome.catch(() => undefined)
    return outcome
  }

  /** Files may have changed, and what stopped a fit may have passed. */
  forgetFiles(): void {
    const isSettled = ({ analyses, faults }: Survey): boolean =>
      Object.keys(faults).length === 0 &&
      analyses.every(({ values, stop }) => !values.quality && !values.grade && !stop)
    this.#surveys = new Map([...this.#surveys].filter(([, survey]) => isSettled(survey)))
  }

  /** Saves reading a run that has just been made. */
  digest(runId: number, content: RunData): void {
    this.#digests.set(runId, {
      results: shownResults(content.run),
      typed: typedEntries(content.typed?.check ?? null),
      basis: basisOfRun(content),
      hasEarlierDefaults: hasEarlierDefaults(content.run),
    })
  }

  async #settle(patience: number): Promise<Standing[]> {
    const { index, surveys } = await this.#surveyed()
    await this.#readRuns(index, performance.now() + patience)
    const standings = this.#ordered(index, surveys)
    const renamed = this.project.readOnly ? [] : this.#renamed(standings)
    if (renamed.length === 0) return standings
    this.project.succeed(renamed)
    return this.#settle(patience)
  }

  /** The project may change while the worker is busy, and is then surveyed again. */
  async #surveyed(): Promise<{ index: AnalysisIndex; surveys: Map<number, Survey> }> {
    const { project } = this
    const { dataSets, analyses } = project.tree()
    const index = new AnalysisIndex(analyses)
    const entered = project.authored().dataSet
    const stamps = new Map(
      dataSets.map(({ id, name, edits }) => [
        id,
        hash('sha256', JSON.stringify([project.path, name, edits, entered[id]])),
      ]),
    )
    const families = [...familiesOf(index)].map(([id, family]) => {
      const key = JSON.stringify([family, family.relatives.map(({ dataSetId }) => stamps.get(dataSetId))])
      return { id, family, key, survey: this.#surveys.get(key) }
    })

    const missing = families.filter(({ survey }) => !survey)
    if (missing.length > 0) {
      const ids = new Set(missing.flatMap(({ family }) => family.relatives.map(({ dataSetId }) => dataSetId)))
      const data = [...ids].map((id): [number, ProjectData] => {
        const dataSet = project.dataSet(id)
        return [id, { dataSet, entered: entered[id], folder: this.#around.folderOf(dataSet) }]
      })
      const unsurveyed = missing.map(({ family }) => family)
      const made = await this.#around.survey(unsurveyed, Object.fromEntries(data))
      missing.forEach((each, at) => (each.survey = made[at]))
      this.#surveys = new Map(families.map(({ key, survey }) => [key, survey as Survey]))
      return this.#surveyed()
    }

    let count = 0
    const surveys = new Map(
      families.map(({ id, survey }): [number, Survey] => {
        const { length } = (survey as Survey).analyses
        if (count + length > LIMITS.analyses) return [id, { analyses: [], faults: { [id]: TOO_MANY }, log: [] }]
        count += length
        return [id, survey as Survey]
      }),
    )
    return { index: this.#stored(index, surveys), surveys }
  }

  #stored(index: AnalysisIndex, surveys: Map<number, Survey>): AnalysisIndex {
    const made = [...surveys.values()].flatMap(({ analyses }) => analyses)
    const whole = new Set(made.flatMap(({ rowId, key }) => (key.length === 0 ? rowId : [])))
    // The wizard shows these too with their main analysis's options.
    const waiting = index.all.flatMap(({ id, mainId, rowId }) => {
      const main = rowId === null && !whole.has(id) && index.get(mainId)
      return main ? { rowId: id, key: [], inherited: inheritedFrom(main.values) } : []
    })
    const unstored = [...made, ...waiting].filter((each) => !index.holds(each))
    if (unstored.length === 0 || this.project.readOnly) return index
    this.project.storeMade(unstored)
    return new AnalysisIndex(this.project.tree().analyses)
  }

  async #readRuns({ all }: AnalysisIndex, deadline: number): Promise<void> {
    let paused = performance.now()
    for (const { id } of all.flatMap(({ runs }) => runs.at(-1) ?? [])) {
      if (this.#digests.has(id)) continue
      if (performance.now() > deadline) return
      try {
        this.digest(id, this.project.run(id))
      } catch (error) {
        if (!(error instanceof InputError)) console.error(error)
        else if (!['project-damaged', 'no-such-item'].includes(error.code)) throw error
        this.#digests.set(id, { results: [], typed: [], basis: null, hasEarlierDefaults: false })
      }
      if (performance.now() - paused < SLICE_MS) continue
      await new Promise((resolve) => setImmediate(resolve))
      paused = performance.now()
    }
  }

  #stateOf(planned: Surveyed, runId?: number): Pick<Standing, 'state' | 'why'> {
    const { stop, basis } = planned
    const digest = this.#digests.get(runId ?? 0)
    if (runId !== undefined && digest && this.#changes.get(planned)?.runId !== runId) {
      const why = digest.basis && basis ? whatChanged(digest.basis, basis) : 'Its last run cannot be read.'
      this.#changes.set(planned, { runId, why })
    }
    const why = digest && this.#changes.get(planned)?.why
    const isDoubt = stop?.code === 'data-in-doubt'
    // No doubt stopped a run before version 3. It is raised when that run is next fitted.
    if (stop && !(isDoubt && digest?.hasEarlierDefaults && !why))
      return { state: isDoubt ? 'doubt' : 'stopped', why: inPlainWords(stop.message) }
    if (!digest) return { state: runId === undefined ? 'new' : 'reading' }
    return why ? { state: 'stale', why } : { state: 'current' }
  }

  /** An analysis and its sensitivity analyses are compared, so none keeps an earlier version's defaults alone. */
  #withOneSetOfDefaults(group: Standing[]): Standing[] {
    const isEarlier = ({ state, runId = 0 }: Standing): boolean =>
      state === 'current' && Boolean(this.#digests.get(runId)?.hasEarlierDefaults)
    const compared = group.filter(({ state }) => ['current', 'stale', 'new'].includes(state))
    if (compared.every(isEarlier)) return group
    const why = 'It has the defaults of an earlier version, and is compared with an analysis that does not.'
    return group.map((each) => {
      const { stop } = each.planned ?? {}
      if (!isEarlier(each)) return each
      return stop ? { ...each, state: 'doubt', why: inPlainWords(stop.message) } : { ...each, state: 'stale', why }
    })
  }

  #ordered(index: AnalysisIndex, surveys: Map<number, Survey>): Standing[] {
    const [followers, members] = [groupBy(index.all, ({ mainId }) => mainId), groupBy(index.all, ({ rowId }) => rowId)]
    const places = new Map(index.all.map(({ id }, at) => [id, at]))
    const mains = index.all.filter(({ mainId, rowId }) => mainId === null && rowId === null)

    return mains.flatMap((main) => {
      const { analyses = [], faults = {}, log = [] } = surveys.get(main.id) ?? {}
      const live = new Map(analyses.map((planned) => [index.find(planned), planned]))

      const standing = (analysis: AnalysisItem): Standing => {
        const { id, rowId, mainId, plan } = analysis
        const isRow = hasMembers(analysis, index.get)
        const [planned, runId] = [live.get(analysis), isRow ? undefined : analysis.runs.at(-1)?.id]
        const { results = [], typed = [] } = this.#digests.get(runId ?? 0) ?? {}
        const about = { id, analysis, planned, runId, results, typed, notes: analysis === main ? log : [] }
        if (planned) return { ...about, studies: planned.studies, ...this.#stateOf(planned, runId) }
        if (plan.isDraft || main.plan.isDraft) return { ...about, state: 'draft' }
        if (id in faults) return { ...about, state: 'stopped', why: inPlainWords(faults[id]) }
        const isHeldUp = main.id in faults || (rowId ?? 0) in faults || live.get(index.get(mainId))?.stop
        return { ...about, state: isHeldUp ? 'stopped' : isRow ? 'row' : 'gone' }
      }
      const withFollowers = (analysis: AnalysisItem): Standing[] => {
        const placeOf = ({ id, rowId }: AnalysisItem): number => places.get(rowId ?? id) ?? 0
        const own = (followers.get(analysis.id) ?? []).toSorted((a, b) => placeOf(a) - placeOf(b))
        return this.#withOneSetOfDefaults([analysis, ...own].map(standing))
      }

      const own = members.get(main.id) ?? []
      const made = [...live.keys()].flatMap((each) => (each?.rowId === main.id ? each : []))
      return [main, ...made, ...own.filter((each) => !live.has(each))].flatMap(withFollowers)
    })
  }

  /** Members that have gone, each with the new one that has all of its rows. */
  #renamed(standings: Standing[]): { goneId: number; blankId: number }[] {
    const keysOf = (basis?: Basis | null): string[] => basis?.table.records.map(recordKey) ?? []
    const members = standings.filter(({ analysis }) => analysis.rowId !== null && analysis.mainId === null)
    const withWork = new Set(standings.flatMap(({ analysis }) => (analysis.rowId === null && analysis.mainId) || []))
    const blanks = new Set(
      members.filter(({ id, runId, planned, analysis }) => {
        const isBare = !analysis.plan.isNamed && Object.keys(ownValues(analysis)).length === 0
        return planned && runId === undefined && isBare && !withWork.has(id)
      }),
    )
    return members.flatMap(({ id, state, runId = 0, analysis }) => {
      const rows = state === 'gone' ? keysOf(this.#digests.get(runId)?.basis) : []
      const heirs = [...(rows.length > 0 ? blanks : [])].filter((blank) => {
        const own = new Set(keysOf(blank.planned?.basis))
        return blank.analysis.rowId === analysis.rowId && rows.every((row) => own.has(row))
      })
      if (heirs.length !== 1) return []
      blanks.delete(heirs[0])
      return { goneId: id, blankId: heirs[0].id }
    })
  }
}
