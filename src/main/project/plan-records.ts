/** The plan in a project: its rows' order and roles, and the members that they make. See analysis/plan/stored-plan.ts. */
import { isDeepStrictEqual } from 'node:util'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { inheritedFrom } from '../../analysis/plan/expand.ts'
import { hasMembers, memberName, type StoredAnalysis, valuesBeyond } from '../../analysis/plan/stored-plan.ts'
import { InputError } from '../../common/input-error.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { pack } from './content.ts'
import { insert, remove, rename, rowOf, update } from './items.ts'
import type { Store } from './places.ts'
import { changePlan, listAnalyses, packValues, readAnalysis } from './records.ts'

/** An analysis that a row makes, with the options that the plan gives it. */
export interface Made {
  rowId: number
  key: string[]
  inherited: OptionValues
}

/** A project's analyses, found by their ids or by what makes them. */
export class AnalysisIndex {
  readonly all: AnalysisItem[]
  readonly #byId: Map<number, AnalysisItem>
  readonly #members = new Map<string, AnalysisItem>()

  constructor(analyses: AnalysisItem[]) {
    this.all = analyses
    this.#byId = new Map(analyses.map((analysis) => [analysis.id, analysis]))
    // Undo can bring back a member whose place has been taken. The older has the history.
    for (const each of analyses.toSorted((a, b) => b.id - a.id))
      if (each.rowId !== null) this.#members.set(JSON.stringify([each.rowId, each.plan.key]), each)
  }

  readonly get = (id: number | null): AnalysisItem | undefined => this.#byId.get(id ?? 0)

  /** The row itself, if it has no members or no key is given. */
  find({ rowId, key }: Pick<Made, 'rowId' | 'key'>): AnalysisItem | undefined {
    return key.length === 0 ? this.get(rowId) : this.#members.get(JSON.stringify([rowId, key]))
  }

  /** Whether the project holds it just so. */
  holds(made: Made): boolean {
    const [row, stored] = [this.get(made.rowId), this.find(made)]
    if (!row || !stored) return !row
    const isNamed = stored === row || stored.plan.isNamed || stored.name === memberName(row, made.key)
    const inherited = stored.layers?.inherited ?? {}
    return isNamed && stored.dataSetId === row.dataSetId && isDeepStrictEqual(inherited, made.inherited)
  }
}

/** Returns each one's id. A main analysis must come before its sensitivity analyses. */
export function storeMade(store: Store, all: Made[]): (number | undefined)[] {
  const index = new AnalysisIndex(listAnalyses(store))
  const added = new Map<string, number>()
  const idOf = (rowId: number, key: string[]): number | undefined =>
    index.find({ rowId, key })?.id ?? added.get(JSON.stringify([rowId, key]))

  return all.map((made) => {
    const { rowId, key } = made
    const [row, stored] = [index.get(rowId), index.find(made)]
    if (!row || index.holds(made)) return stored?.id
    const isBare = stored === row && row.mainId === null && Object.keys(made.inherited).length === 0
    const name = stored && (stored === row || stored.plan.isNamed) ? stored.name : memberName(row, key)
    const columns = {
      name,
      data_set_id: row.dataSetId,
      inherited: isBare ? null : packValues(made.inherited, store.places),
    }
    if (stored) {
      update(store, 'analysis', stored.id, columns)
      return stored.id
    }
    const relations = { row_id: rowId, main_id: row.mainId === null ? null : idOf(row.mainId, key) }
    const id = insert(store, 'analysis', { ...columns, ...relations, options: pack({}), plan: pack({ key }) })
    added.set(JSON.stringify([rowId, key]), id)
    return id
  })
}

/** A member whose value has been renamed in the data takes the place of the blank one that the new value made. */
export function succeed(store: Store, pairs: { goneId: number; blankId: number }[]): void {
  const followers = store.prepare('SELECT id FROM analyses WHERE main_id = ? AND row_id NOT NULL').pluck()
  for (const { goneId, blankId } of pairs) {
    const { key } = readAnalysis(store, blankId).plan
    remove(store, 'analysis', blankId)
    for (const id of [goneId, ...(followers.all(goneId) as number[])]) changePlan(store, id, { key })
  }
}

export function arrange(store: Store, rows: { id: number; heading?: string }[]): void {
  for (const [position, { id, heading }] of rows.entries()) {
    changePlan(store, id, { heading })
    update(store, 'analysis', id, { position })
  }
}

/** The analysis keeps its options, and with them its results. It gains any condition of its main one that it lacked. */
export function declare(store: Store, id: number, mainId: number | null): void {
  const analysis = readAnalysis(store, id)
  const main = mainId === null ? null : readAnalysis(store, mainId)
  const refuse = (why: string): never => {
    throw new InputError('bad-role', `The role of "${analysis.name}" cannot be changed: ${why}.`)
  }
  changePlan(store, id, { isUndeclared: undefined })
  if (mainId === analysis.mainId) return
  const find = (other: number): StoredAnalysis => readAnalysis(store, other)
  if (analysis.rowId !== null || hasMembers(analysis, find)) refuse('its row makes several analyses')
  if (main && (main.id === id || main.mainId !== null || hasMembers(main, find)))
    refuse(`"${main.name}" is not one main analysis`)
  if (store.prepare('SELECT id FROM analyses WHERE main_id = ?').get(id))
    refuse('it has sensitivity analyses of its own')

  const inherited = main && inheritedFrom(main.values)
  const own = inherited ? valuesBeyond(inherited, analysis.values) : analysis.values
  update(store, 'analysis', id, {
    main_id: mainId,
    options: packValues(own, store.places),
    inherited: inherited && packValues(inherited, store.places),
    anchor: null,
  })
  rename(store, 'analysis', id, analysis.name)
  changePlan(store, id, { isNamed: true, heading: undefined, revManId: undefined })
}

/** A row without its runs and members. It waits in the wizard until it is run. */
export function duplicateRow(store: Store, id: number): number {
  const row = rowOf(store, 'analysis', readAnalysis(store, id).rowId ?? id)
  const copy = insert(store, 'analysis', { ...row, id: null, runs_made: 0 })
  rename(store, 'analysis', copy, `${row.name} copy`)
  changePlan(store, copy, { isDraft: true, isUndeclared: undefined, revManId: undefined })
  return copy
}
