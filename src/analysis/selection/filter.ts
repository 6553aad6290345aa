/** The rows that the user has asked for. */
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { nearest } from '../../common/nearest.ts'
import { counted, listed } from '../../common/wording.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import type { Options } from '../options/spec.ts'
import type { Exclusions } from './selected.ts'
import type { AdjusterColumn } from './adjusters.ts'
import { findValue, requireColumn, sortedDistinct } from './columns.ts'
import { without } from './rows.ts'

export function testsOf(table: StudyTable, records: readonly StudyRecord[]): string[] {
  return sortedDistinct(
    records.map((record) => record.test ?? ''),
    table.decimalMark,
  )
}

function ofTest(table: StudyTable, wanted: string, log: Entry[]): StudyRecord[] {
  const tests = testsOf(table, table.records)
  const test = findValue(wanted, tests, table.decimalMark)
  if (test !== null) {
    const warning = {
      code: 'missing-test',
      because: 'with no name of a test',
      advice: 'Fill in the name to include them.',
    }
    return without(table.records, (record) => record.test === null, warning, log).filter(
      (record) => record.test === test,
    )
  }
  throw new InputError(
    'unknown-test',
    tests.length === 0
      ? `${table.source} has no column of test names, so test="${wanted}" selects nothing. Leave test out, or name the column with testcolumn.`
      : `${table.source} has no test "${wanted}". Its tests are ${listed(tests)}.`,
  )
}

function studiesNamed(table: StudyTable, names: readonly string[]): Set<string> {
  const studies = [...new Set(table.records.map((record) => record.study))]
  const find = (name: string): string => {
    const study = findValue(name, studies, table.decimalMark)
    if (study !== null) return study
    throw new InputError(
      'unknown-study',
      `${table.source} has no study "${name}" to exclude. The nearest is "${nearest(name, studies)}".`,
    )
  }
  return new Set(names.map(find))
}

/** "High" also matches "high": a sensitivity analysis must not keep a study for its spelling. */
function ruleFor(table: StudyTable, rule: string): (record: StudyRecord) => boolean {
  const named =
    table.columns.find((name) => name !== '' && rule.startsWith(`${name}=`)) ?? rule.slice(0, rule.indexOf('='))
  const column = requireColumn(table, 'excludeif', named)
  const wanted = rule.slice(named.length + 1).trim()
  const values = [...new Set(table.records.map((record) => record.values[column]))]
  const matching = new Set(values.filter((value) => findValue(wanted, [value], table.decimalMark) !== null))
  if (matching.size > 0) return (record) => matching.has(record.values[column])
  throw new InputError(
    'unknown-value',
    `No row of ${table.source} has "${wanted}" in the column "${table.columns[column]}", so excludeif would leave nothing out. Its values are ${listed(values)}.`,
  )
}

export function filterRecords(table: StudyTable, options: Options, log: Entry[]): StudyRecord[] {
  let records = options.test === null ? table.records : ofTest(table, options.test, log)
  const leaveOut = (reason: string, unwanted: (record: StudyRecord) => boolean): void => {
    const names = records.filter(unwanted).map((record) => record.study)
    records = records.filter((record) => !unwanted(record))
    const which = names.length > 0 ? `: ${listed(names)}` : ''
    log.push({
      level: 'note',
      code: 'excluded',
      message: `Left out ${counted(names.length, 'row')} ${reason}${which}.`,
    })
  }
  if (options.exclude.length > 0) {
    const studies = studiesNamed(table, options.exclude)
    leaveOut('as asked', (record) => studies.has(record.study))
  }
  for (const rule of options.excludeif) leaveOut(`in which ${rule}`, ruleFor(table, rule))
  return records
}

/** What the options take out of a group, given all the records that would belong to it. */
export function exclusionsFrom(
  table: StudyTable,
  options: Options,
  covariate: number | null,
  adjusters: readonly AdjusterColumn[],
): (records: StudyRecord[]) => Exclusions | undefined {
  const named = [...studiesNamed(table, options.exclude)]
  const rules = options.excludeif.map((rule) => ({ rule, matches: ruleFor(table, rule) }))
  return (records) => {
    const lacked = adjusters.filter(({ index }) => records.some((record) => record.values[index] === ''))
    const found: Exclusions = {
      studies: named.filter((study) => records.some((record) => record.study === study)),
      rules: rules.filter(({ matches }) => records.some(matches)).map(({ rule }) => rule),
      lackedCovariate: covariate !== null && records.some((record) => record.values[covariate] === ''),
      ...(lacked.length > 0 && { lackedAdjusters: lacked.map(({ name }) => name) }),
    }
    return found.studies.length + found.rules.length + lacked.length > 0 || found.lackedCovariate ? found : undefined
  }
}
