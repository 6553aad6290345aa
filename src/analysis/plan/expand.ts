/** From a plan's rows to the analyses that they make of today's data. Nothing is fitted. */
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import type { Entry } from '../../common/log.ts'
import { whole } from '../../common/wording.ts'
import type { StudyTable } from '../../data/table.ts'
import { countStudies, fewestStudies } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { designOf } from '../answer/design.ts'
import { OPTION_NAMES, OPTION_SPECS, readOptions } from '../options/options.ts'
import type { OptionValues } from '../options/spec.ts'
import { selectRows } from '../selection/select.ts'
import type { SelectedGroup } from '../selection/selected.ts'
import { type Combination, combinationsOf, comparisonValues } from './for-each.ts'
import { checkForm, checkOptions, type InputsFor, mainRowOf, PlanMistake } from './mistakes.ts'
import { layered, madeName, PLAN_COLUMNS, type PlannedAnalysis, type PlanRow } from './plan.ts'

export interface Expansion {
  /** Each sensitivity analysis comes straight after its main one. */
  analyses: PlannedAnalysis[]
  /** By the index of the row. Such a row makes no analyses, and nor do its sensitivity analyses. */
  mistakes: Map<number, PlanMistake>
  log: Entry[]
}

type Counted = Pick<PlannedAnalysis, 'row' | 'values' | 'studies'> & { groups: SelectedGroup[] }

interface MainRow {
  index: number
  values: OptionValues
  combinations: Combination[]
  /** The indexes of its sensitivity analyses' rows. */
  followers: number[]
}

/** A sensitivity analysis does not write its main one's files, nor share its title or its rating. */
const NOT_INHERITED: OptionValues = Object.fromEntries(
  OPTION_NAMES.filter(
    (name) => OPTION_SPECS[name].file?.mode === 'save' || ['lowrisk', 'lowriskin', 'grade', 'mtitle'].includes(name),
  ).map((name) => [name, '']),
)

/** What a sensitivity analysis has of its main one's options. */
export function inheritedFrom(main: OptionValues): OptionValues {
  return layered(main, NOT_INHERITED)
}

/** The defaults that bear on this row: one for comparisons is no slip in a row that compares nothing. */
function defaultsFor(row: PlanRow, defaults: OptionValues): OptionValues {
  const { options } = readOptions(layered(comparisonValues(row), defaults, row.values))
  const bearing = OPTION_NAMES.filter((name) => name in defaults && !OPTION_SPECS[name].idle?.(options))
  return Object.fromEntries(bearing.map((name) => [name, defaults[name]]))
}

/** The same plan, for use without the defaults. */
export function withDefaults(rows: PlanRow[], defaults: OptionValues): PlanRow[] {
  return rows.map((row) => (row.of ? row : { ...row, values: layered(defaultsFor(row, defaults), row.values) }))
}

/** None if the data cannot be selected, which the analysis will report when it is fitted. */
function groupsOf(table: StudyTable, values: OptionValues): SelectedGroup[] {
  const { options } = readOptions(values)
  for (const accept of [options.accept, ['all']]) {
    try {
      return selectRows(table, { ...options, accept }).groups
    } catch (error) {
      if (!(error instanceof InputError)) throw error
    }
  }
  return []
}

function withCommonLimits(values: OptionValues, groups: SelectedGroup[]): OptionValues {
  const isSmall = ({ rows }: SelectedGroup): boolean =>
    countStudies(rows) > 1 && fewestStudies(rows) < STUDIES_NEEDED.summary
  return readOptions(values).options.limits === 'auto' && groups.some(isSmall) ? { ...values, limits: 'bayes' } : values
}

/** The usual cut-off and the median specificity would move as studies are left out, and the two could not be compared. */
function heldFrom(main: OptionValues, groups: SelectedGroup[], own: OptionValues): OptionValues {
  if (groups.length !== 1) return {}
  const { options } = readOptions(main)
  const [group] = groups
  const usual = own.commonest || own.dtfile || own.sheet ? [] : (group.leftOut?.commonest ?? [])
  const places =
    options.atsens || Array.isArray(options.atspec) || own.method === 'b' ? [] : designOf(group, options).places
  // A comparison has a condition for each test, and all are on one column.
  const [first = ''] = usual
  const start = first.indexOf('=', first.startsWith('"') ? first.indexOf('"=') : 0) + 1
  const values = usual.map((condition) => condition.slice(start))
  return {
    ...(usual.length > 0 && { only: [first.slice(0, start) + values.join('|')] }),
    ...(usual.length === 1 && { commonest: '' }),
    ...(places.length > 0 && { atspec: places.map(({ at }) => at).join(', ') }),
  }
}

function analysesOf(
  { index, values: common, combinations, followers }: MainRow,
  rows: PlanRow[],
  inputsFor: InputsFor,
): PlannedAnalysis[] {
  const { name: given, heading, revManId, together } = rows[index]
  const planned = (row: number, values: OptionValues): Counted => {
    const groups = groupsOf(inputsFor(values, row).table, values)
    const studies = countStudies(groups.flatMap((group) => group.rows))
    return { row, values: together ? withCommonLimits(values, groups) : values, studies, groups }
  }
  return combinations.flatMap(({ key, values: own }) => {
    const { groups, ...main } = planned(index, layered(common, own()))
    const name =
      [given, key.join(', ')].filter(Boolean).join(': ') || madeName(main.values, inputsFor(common, index).table.source)
    const sensitivities = followers.map((row): PlannedAnalysis => {
      const inherited = layered(inheritedFrom(main.values), heldFrom(main.values, groups, rows[row].values))
      const { values, studies } = planned(row, layered(inherited, rows[row].values))
      return { name: rows[row].name, of: name, row, key, values, inherited, studies, heading }
    })
    return [{ ...main, name, of: null, key, heading, revManId }, ...sensitivities]
  })
}

function refuseTooMany(count: number): void {
  if (count <= LIMITS.analyses) return
  throw new InputError(
    'too-many-analyses',
    `The plan makes ${whole(count)} analyses, and the limit is ${whole(LIMITS.analyses)}. Take a column out of "${PLAN_COLUMNS.forEach}", or keep only some of its values.`,
  )
}

function checkName(row: PlanRow, seen: Set<string>): void {
  const key = JSON.stringify([row.of?.toLowerCase(), row.name.toLowerCase()])
  if (row.name && seen.has(key))
    throw new PlanMistake(row, PLAN_COLUMNS.name, `An earlier row is named "${row.name}" too. Give each its own name.`)
  seen.add(key)
}

/** `defaults` are for every row. Throws only if there are too many analyses. */
export function expandPlan(rows: PlanRow[], inputsFor: InputsFor, defaults: OptionValues = {}): Expansion {
  refuseTooMany(rows.length)
  const [mains, mistakes, names] = [new Map<number, MainRow>(), new Map<number, PlanMistake>(), new Set<string>()]
  const log: Entry[] = []
  const addMain = (row: PlanRow, index: number): void => {
    checkForm(row, Boolean(row.forEach?.length))
    const inherited = layered(comparisonValues(row), defaultsFor(row, defaults))
    const values = layered(inherited, row.values)

    checkOptions(row, inherited, (own) => inputsFor(own, index))
    const combinations = combinationsOf(row, inputsFor(values, index).table, readOptions(values).options, log)
    mains.set(index, { index, values, combinations, followers: [] })
  }
  const addFollower = (row: PlanRow, index: number): void => {
    const main = mains.get(mainRowOf(row, rows) ?? -1)
    if (!main) return
    checkForm(row, main.combinations.length > 1)
    checkOptions(row, layered(main.values, NOT_INHERITED, { cvref: '' }), (own) => inputsFor(own, index))
    main.followers.push(index)
  }
  const inOrder = [...rows.entries()].sort(([, a], [, b]) => Number(Boolean(a.of)) - Number(Boolean(b.of)))
  for (const [index, row] of inOrder) {
    try {
      checkName(row, names)
      ;(row.of ? addFollower : addMain)(row, index)
    } catch (error) {
      if (!(error instanceof PlanMistake)) throw error
      mistakes.set(index, error)
    }
  }
  const all = [...mains.values()]
  const sizeOf = ({ combinations, followers, values }: MainRow): number =>
    combinations.length * (1 + followers.length + Number(readOptions(values).options.lowrisk))
  refuseTooMany(all.reduce((count, main) => count + sizeOf(main), 0))
  return { analyses: all.flatMap((main) => analysesOf(main, rows, inputsFor)), mistakes, log }
}
