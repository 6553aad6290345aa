/** The plan of a file that comes without one. */
import { type Entry, warning } from '../../common/log.ts'
import { listed } from '../../common/wording.ts'
import { haveUnequalVariances, notInAll, type RevManAnalysis } from '../../data/revman-analyses.ts'
import type { StudyTable } from '../../data/table.ts'
import type { OptionValues } from '../options/spec.ts'
import { findValue } from '../selection/columns.ts'
import { conditionOn } from '../selection/conditions.ts'
import { testsOf } from '../selection/filter.ts'
import { layered, type PlanRow } from './plan.ts'

function unpairedStudies({ records }: StudyTable, tests: string[]): string[] {
  return notInAll(tests.map((name) => records.filter(({ test }) => test === name)))
}

/** Its tests that have rows; or else the first, which will have no studies. */
function rowsChosen(table: StudyTable, column: number, analysis: RevManAnalysis): Pick<PlanRow, 'values' | 'together'> {
  const known = testsOf(table)
  const tests = analysis.tests.flatMap((test) => findValue(test, known, table.decimalMark) ?? [])
  const { pairedOnly, panels } = analysis
  if (tests.length < 2) return { values: { test: tests[0] ?? analysis.tests[0] } }
  const only = [conditionOn(table, column, tests)]
  if (analysis.tests.length > 2)
    return { values: { only, exclude: pairedOnly ? unpairedStudies(table, tests) : [] }, together: true }
  const values: OptionValues = { only, covariate: table.columns[column], cvref: tests[0] }
  if (pairedOnly) values.pairedonly = 'y'
  if (haveUnequalVariances(panels)) values.cvvariances = 'unequal'
  return { values }
}

function revManRow(table: StudyTable, column: number, analysis: RevManAnalysis): PlanRow {
  const { id, name, panels, leftOut } = analysis
  const isOfCurves = panels.some(({ drawsCurve }) => drawsCurve) && !panels.some(({ drawsPoint }) => drawsPoint)
  const { values, ...rest } = rowsChosen(table, column, analysis)
  const exclude = leftOut.filter((study) => table.records.some((record) => record.study === study))
  return {
    name,
    revManId: id,
    ...rest,
    values: layered(values, { exclude }, isOfCurves ? { atspec: 'median' } : { method: 'b' }),
  }
}

/** A RevMan review's own analyses, if it has any; else one for each test. */
export function defaultPlan(table: StudyTable, own: RevManAnalysis[] = []): { rows: PlanRow[]; log: Entry[] } {
  const column = table.testColumn
  const analyses = own.filter(({ tests }) => tests.length > 0)
  if (column === null) return { rows: [{ name: '', values: {} }], log: [] }
  if (analyses.length === 0) return { rows: [{ name: '', forEach: [table.columns[column]], values: {} }], log: [] }

  const rows = analyses.map((analysis, index) => {
    const isRepeated = analyses.slice(0, index).some(({ name }) => name.toLowerCase() === analysis.name.toLowerCase())
    return revManRow(table, column, isRepeated ? { ...analysis, name: `${analysis.name} (${analysis.id})` } : analysis)
  })
  const namesOf = (some: RevManAnalysis[]): string => listed(some.map(({ name }) => name))
  const [empty, split] = [own.filter(({ tests }) => tests.length === 0), analyses.filter((each) => each.hasSubgroups)]
  const log = [
    empty.length > 0 && warning('no-tests', `In RevMan, no test is chosen for ${namesOf(empty)}.`),
    split.length > 0 &&
      warning(
        'subgroups-not-read',
        `RevMan shows subgroups in ${namesOf(split)}. Here all of the studies are analysed together.`,
        'To compare the subgroups, choose their column as the covariate.',
      ),
  ]
  return { rows, log: log.filter((entry) => entry !== false) }
}
