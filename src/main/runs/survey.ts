/** What a project's plan makes of today's data. Nothing is fitted, but it is slow enough for a worker thread. */
import { resolve } from 'node:path'
import type { EnteredJudgements } from '../../analysis/answer/entered-judgements.ts'
import { type Judgements, readJudgements } from '../../analysis/answer/read-judgements.ts'
import { readOptions } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { expandPlan, type Expansion } from '../../analysis/plan/expand.ts'
import type { Inputs } from '../../analysis/plan/mistakes.ts'
import { layered, type PlanRow } from '../../analysis/plan/plan.ts'
import { type AnalysisPlan, valuesBeyond } from '../../analysis/plan/stored-plan.ts'
import { DoubtError } from '../../analysis/selection/doubts.ts'
import { selectRows } from '../../analysis/selection/select.ts'
import { getOrInsert } from '../../common/get-or-insert.ts'
import { groupBy } from '../../common/group-by.ts'
import { InputError, orFault } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { givenOptions } from '../../data/reading.ts'
import type { TypedPanel } from '../../data/revman-analyses.ts'
import type { DataSet } from '../../data/table.ts'
import { countStudies } from '../../engine/arms.ts'
import { type Basis, basisNow } from '../project/basis.ts'
import { requireTableIn } from '../project/tables.ts'
import { PlanFiles } from './plan-files.ts'

/** A stored analysis, as far as it bears on what is fitted. */
export interface Relative extends Pick<AnalysisPlan, 'forEach' | 'against' | 'together' | 'revManId' | 'key'> {
  id: number
  dataSetId: number
  mainId: number | null
  rowId: number | null
  own: OptionValues
}

/** A main row first; then its sensitivity analyses, and the members that have options or sensitivity analyses of their own. */
export interface Family {
  name: string
  relatives: Relative[]
}

export interface ProjectData {
  dataSet: DataSet
  entered?: EnteredJudgements
  /** Where relative paths start. */
  folder: string
}

export type Stop = Pick<Entry, 'code' | 'message'>

/** One analysis that a row makes. */
export interface Surveyed {
  rowId: number
  key: string[]
  /** The options that it gets from the plan, and all of them. */
  inherited: OptionValues
  values: OptionValues
  studies: number
  /** Null if its studies cannot be chosen. */
  basis: Basis | null
  /** Why it cannot be fitted. */
  stop?: Stop
}

export interface Survey {
  analyses: Surveyed[]
  /** By the row's id. Such a row makes no analyses. */
  faults: Record<number, string>
  log: Entry[]
}

type Made = Pick<Surveyed, 'rowId' | 'key' | 'inherited' | 'values' | 'stop'>

/** Each table, and each file of judgements, is read once. */
class Readings {
  readonly data: Record<number, ProjectData>
  readonly #files = new PlanFiles()
  readonly #judged = new Map<string, ReturnType<typeof readJudgements> | InputError>()

  constructor(data: Record<number, ProjectData>) {
    this.data = data
  }

  async readFiles({ relatives }: Family): Promise<void> {
    for (const dataSetId of new Set(relatives.map((each) => each.dataSetId)))
      for (const { own } of relatives) await this.#files.read(this.#pathsIn(dataSetId, own))
  }

  #pathsIn(dataSetId: number, { quality, grade }: OptionValues): OptionValues {
    const whole = (path?: string | string[]): string => (path ? resolve(this.data[dataSetId].folder, String(path)) : '')
    return { quality: whole(quality), grade: whole(grade) }
  }

  inputs(dataSetId: number, values: OptionValues): Inputs & { judgements: Judgements } {
    const { dataSet, entered } = this.data[dataSetId]
    const paths = this.#pathsIn(dataSetId, values)
    const [quality, grade] = [this.#files.file(paths, 'quality'), this.#files.file(paths, 'grade')]
    return { table: requireTableIn(dataSet, values), judgements: { quality, grade, entered } }
  }

  basis(dataSetId: number, values: OptionValues): Pick<Surveyed, 'basis' | 'studies' | 'stop'> {
    const { options } = readOptions(values)
    let stop: Stop | undefined
    for (const accept of [options.accept, ['all']]) {
      try {
        const { table, judgements } = this.inputs(dataSetId, values)
        const { quality, grade, lowrisk, lowriskin } = options
        const key = JSON.stringify([dataSetId, givenOptions(values), quality, grade, lowrisk, lowriskin])
        const judged = getOrInsert(this.#judged, key, () => orFault(() => readJudgements(table, options, judgements)))
        if (judged instanceof InputError) throw judged
        const { groups } = selectRows(table, { ...options, accept })
        const studies = countStudies(groups.flatMap(({ rows }) => rows))
        return { basis: basisNow(values, options, table, groups, judged), studies, stop }
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        stop ??= { code: error.code, message: error instanceof DoubtError ? error.doubts[0].finding : error.message }
      }
    }
    return { basis: null, studies: 0, stop }
  }
}

export function panelsOf({ revMan }: DataSet, revManId?: string): TypedPanel[] | undefined {
  return revMan?.analyses.find(({ id }) => id === revManId)?.panels
}

function surveyFamily({ name, relatives }: Family, readings: Readings): Survey {
  const [main] = relatives
  const faults: Survey['faults'] = {}
  const followersOf = (id?: number): Relative[] => relatives.filter(({ mainId, rowId }) => mainId === id && !rowId)
  const memberOf = (row: number, key: string[]): Relative | undefined =>
    relatives.find((each) => each.rowId === row && JSON.stringify(each.key) === JSON.stringify(key))

  function expand(first: Omit<PlanRow, 'name'>, followers: Relative[]): Expansion & { ids: number[] } {
    const all = [main, ...followers]
    // `revman` opens RevMan after a run that the user starts, and is no mistake here.
    const rows = [{ ...first, name }, ...followers.map(({ id, own }) => ({ name: String(id), of: name, values: own }))]
    const expansion = expandPlan(
      rows.map((row) => ({ ...row, values: { ...row.values, revman: undefined } })),
      (values, row) => readings.inputs(all[row].dataSetId, values),
    )
    for (const [row, { fault }] of expansion.mistakes) if (row > 0) faults[all[row].id] = fault
    return { ...expansion, ids: all.map(({ id }) => id) }
  }

  function asMember(rowId: number, key: string[], inherited: OptionValues): Made {
    return { rowId, key, inherited, values: layered(inherited, memberOf(rowId, key)?.own ?? {}) }
  }

  /** A member with options or sensitivity analyses of its own is planned again, as a row. */
  function withFollowers(member: Made, followers: Made[]): Made[] {
    const stored = memberOf(main.id, member.key)
    if (!stored) return [member, ...followers]
    const own = followersOf(stored.id)
    const { analyses, mistakes, ids } = expand({ values: member.values }, [...followersOf(main.id), ...own])
    const fault = mistakes.get(0)?.fault
    const again = analyses.slice(1).map(({ row, values, inherited = {} }): Made => {
      const isOwn = own.some(({ id }) => id === ids[row])
      return isOwn ? { rowId: ids[row], key: [], inherited, values } : asMember(ids[row], member.key, values)
    })
    return [{ ...member, ...(fault && { stop: { code: 'bad-plan', message: fault } }) }, ...again]
  }

  const { forEach, against, together } = main
  const { analyses, mistakes, log, ids } = expand(
    { forEach, against, together, values: main.own },
    followersOf(main.id),
  )
  if (mistakes.has(0)) faults[main.id] = mistakes.get(0)?.fault ?? ''
  const made = [...groupBy(analyses, ({ key }) => JSON.stringify(key)).values()].flatMap((own): Made[] => {
    if (forEach?.length) {
      const [member, ...followers] = own.map(({ row, key, values }) => asMember(ids[row], key, values))
      return withFollowers(member, followers)
    }
    return own.map(({ row, key, values, inherited }) => ({
      rowId: ids[row],
      key,
      values,
      inherited: inherited ?? valuesBeyond({ ...main.own, revman: undefined }, values),
    }))
  })

  const surveyed = made.map((each): Surveyed => {
    const row = relatives.find(({ id }) => id === each.rowId) ?? main
    const { basis, studies, stop } = readings.basis(row.dataSetId, each.values)
    const panels = panelsOf(readings.data[row.dataSetId].dataSet, row.revManId)
    return { ...each, studies, basis: basis && { ...basis, panels }, stop: each.stop ?? stop }
  })
  return { analyses: surveyed, faults, log }
}

/** `data` are by the data set's id. */
export async function surveyPlan(families: Family[], data: Record<number, ProjectData>): Promise<Survey[]> {
  const readings = new Readings(data)
  for (const family of families) await readings.readFiles(family)
  return families.map((family) => {
    try {
      return surveyFamily(family, readings)
    } catch (error) {
      // Too many analyses, or a fault of ours, must not cost the other rows.
      const fault = error instanceof InputError ? error.message : `The program failed on this row: ${error}`
      return { analyses: [], faults: { [family.relatives[0].id]: fault }, log: [] }
    }
  })
}
