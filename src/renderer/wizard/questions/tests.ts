/** The tests in the data, and the rules of `excludeif` that leave whole tests out. */
import { OPTION_NAMES, OPTION_SPECS } from '../../../analysis/options/options.ts'
import type { Options } from '../../../analysis/options/spec.ts'
import type { StoredAnalysis } from '../../../analysis/plan/stored-plan.ts'
import { columnIndex } from '../../../analysis/selection/columns.ts'
import { conditionOn, readCondition } from '../../../analysis/selection/conditions.ts'
import { hasCounts } from '../../../analysis/selection/rows.ts'
import { groupBy } from '../../../common/group-by.ts'
import type { StudyTable } from '../../../data/table.ts'
import { countStudies } from '../../../engine/arms.ts'
import { attempt } from '../../common/attempt.ts'

export interface TestCount {
  name: string
  studies: number
}

/** Those with most studies first. */
export function countTests({ records }: StudyTable): TestCount[] {
  return [...groupBy(records, ({ test }) => test)]
    .flatMap(([name, own]) => (name === null ? [] : { name, studies: countStudies(own.filter(hasCounts)) }))
    .sort((a, b) => b.studies - a.studies)
}

export function testColumnName({ columns, testColumn }: StudyTable): string {
  return testColumn === null ? '' : columns[testColumn]
}

export function comparesTests(table: StudyTable, { covariate }: Options): boolean {
  return covariate !== null && columnIndex(table, covariate) === table.testColumn
}

export function includesTests(table: StudyTable, columns: string[] = []): boolean {
  return columns.some((name) => columnIndex(table, name) === table.testColumn)
}

/**
 * The "For each" that gives each test a row in the table of results. Null if the analysis is not of every test apart,
 * follows another row, or names a file that each test would replace.
 */
export function forEachTest(table: StudyTable, options: Options, analysis: StoredAnalysis): string[] | null {
  const { mainId, rowId, values, plan } = analysis
  const { forEach = [] } = plan
  const isApart = options.test === null && options.byvar === null && !comparesTests(table, options)
  const writesFiles = OPTION_NAMES.some((name) => values[name] && OPTION_SPECS[name].file?.mode === 'save')
  if (!isApart || writesFiles || mainId !== null || rowId !== null) return null
  return includesTests(table, forEach) ? forEach : [...forEach, testColumnName(table)]
}

/** None if the rule is about something else, or cannot be read. */
function testsLeftOut(table: StudyTable, text: string): string[] {
  const rule = attempt(() => readCondition(table, 'excludeif', text)).value
  return rule?.index === table.testColumn && rule.sign === '=' ? rule.values : []
}

export function testsKept(table: StudyTable, rules: string[]): string[] {
  const leftOut = new Set(rules.flatMap((rule) => testsLeftOut(table, rule)))
  return countTests(table).flatMap(({ name }) => (leftOut.has(name) ? [] : name))
}

/** The rules that are about something else than a test. */
export function otherRules(table: StudyTable, rules: string[]): string[] {
  return rules.filter((rule) => testsLeftOut(table, rule).length === 0)
}

/** `rules`, changed so as to keep just these tests. */
export function keepingTests(table: StudyTable, rules: string[], kept: string[]): string[] {
  const others = countTests(table).filter(({ name }) => !kept.includes(name))
  return [...otherRules(table, rules), ...others.map(({ name }) => conditionOn(table, table.testColumn!, [name]))]
}
