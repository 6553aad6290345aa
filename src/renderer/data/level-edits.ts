/** What the level editor shows, and the options that each of its edits gives. */
import { type RangeToCut, rangeToCut } from '../../analysis/answer/before-the-run.ts'
import type { Options, OptionValues } from '../../analysis/options/spec.ts'
import { columnIndex, findValue } from '../../analysis/selection/columns.ts'
import { chooseRecords } from '../../analysis/selection/filter.ts'
import { planLevels, type PlannedLevel, toRules } from '../../analysis/selection/levels.ts'
import { groupBy } from '../../common/group-by.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import type { StudyTable } from '../../data/table.ts'
import { countStudies } from '../../engine/arms.ts'
import { attempt } from '../common/attempt.ts'

export interface ShownLevel extends PlannedLevel {
  studies: number
}

export interface LevelsView {
  /** Those that the chosen studies have, in their order. */
  levels: ShownLevel[]
  /** Renamed or merged levels that none of them has. Their rules are kept. */
  absent: PlannedLevel[]
  /** Null unless the covariate is a number that can be cut. */
  numbers: RangeToCut | null
  fault: string | null
}

const NOTHING: LevelsView = { levels: [], absent: [], numbers: null, fault: null }

export function viewLevels(table: StudyTable, options: Options): LevelsView {
  const column = options.covariate === null ? -1 : columnIndex(table, options.covariate)
  if (column < 0) return NOTHING
  const { value, problem } = attempt((): LevelsView => {
    const records = chooseRecords(table, options).records.filter(({ values }) => values[column] !== '')
    const plan = planLevels(table, column, options)
    const byLevel = groupBy(records, ({ values }) => plan.levelOf(values[column]))
    const all = plan.levels.map((level) => ({ ...level, studies: countStudies(byLevel.get(level.name) ?? []) }))
    const levels = all.filter(({ studies }) => studies > 0)
    return {
      levels: options.sortcv === 'd' ? levels.toReversed() : levels,
      absent: all.filter(({ studies, name, members }) => studies === 0 && members.some((member) => member !== name)),
      numbers: rangeToCut(records.map(({ values }) => parseNumber(values[column], table.decimalMark))),
      fault: null,
    }
  })
  return value ?? { ...NOTHING, fault: problem }
}

export function moved(levels: PlannedLevel[], from: number, to: number): PlannedLevel[] {
  return levels.toSpliced(from, 1).toSpliced(to, 0, levels[from])
}

export function merged(levels: PlannedLevel[], from: number, into: number): PlannedLevel[] {
  const both = levels.filter((_, at) => at === from || at === into)
  const level = { name: both.map(({ name }) => name).join(' or '), members: both.flatMap(({ members }) => members) }
  return levels.with(into, level).toSpliced(from, 1)
}

export function parted(levels: PlannedLevel[], at: number): PlannedLevel[] {
  return levels.toSpliced(at, 1, ...levels[at].members.map((name) => ({ name, members: [name] })))
}

/** The order on screen becomes the order, and the reference follows its level. */
export function optionsFor(edited: PlannedLevel[], { levels, absent }: LevelsView, { cvref }: Options): OptionValues {
  const names = levels.map(({ name }) => name)
  const reference = cvref === null ? null : findValue(cvref, names, '.')
  const member = levels.find(({ name }) => name === reference)?.members[0] ?? ''
  return {
    cvlevels: toRules([...edited, ...absent]),
    sortcv: '',
    cvref: edited.find(({ members }) => members.includes(member))?.name ?? '',
  }
}
