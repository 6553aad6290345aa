/** The tests in the data, and the rules of `excludeif` that leave whole tests out. */
import { participants } from '../../../analysis/answer/rows.ts'
import type { Options } from '../../../analysis/options/spec.ts'
import { columnIndex } from '../../../analysis/selection/columns.ts'
import { toRow } from '../../../analysis/selection/rows.ts'
import { groupBy } from '../../../common/group-by.ts'
import type { StudyRecord, StudyTable } from '../../../data/table.ts'

export interface TestCount {
  name: string
  studies: number
}

/** Whether it gives sensitivity or specificity. Large sheets have many rows that give neither. */
export function hasCounts(record: StudyRecord): boolean {
  return participants([toRow(record, null)]) > 0
}

/** Those with most studies first. */
export function countTests({ records }: StudyTable): TestCount[] {
  return [...groupBy(records, ({ test }) => test)]
    .flatMap(([name, own]) =>
      name === null ? [] : { name, studies: new Set(own.filter(hasCounts).map(({ study }) => study)).size },
    )
    .sort((a, b) => b.studies - a.studies)
}

export function testColumnName({ columns, testColumn }: StudyTable): string {
  return testColumn === null ? '' : columns[testColumn]
}

export function comparesTests(table: StudyTable, { covariate }: Options): boolean {
  return covariate !== null && columnIndex(table, covariate) === table.testColumn
}

export function ruleAgainst(table: StudyTable, test: string): string {
  return `${testColumnName(table)}=${test}`
}

export function testsKept(table: StudyTable, rules: string[]): string[] {
  return countTests(table).flatMap(({ name }) => (rules.includes(ruleAgainst(table, name)) ? [] : name))
}

/** The rules that are about something else than a test. */
export function otherRules(table: StudyTable, rules: string[]): string[] {
  const ofTests = countTests(table).map(({ name }) => ruleAgainst(table, name))
  return rules.filter((rule) => !ofTests.includes(rule))
}

/** `rules`, changed so as to keep just these tests. */
export function keepingTests(table: StudyTable, rules: string[], kept: string[]): string[] {
  const others = countTests(table).filter(({ name }) => !kept.includes(name))
  return [...otherRules(table, rules), ...others.map(({ name }) => ruleAgainst(table, name))]
}
