import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { listed } from '../../common/wording.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import { ownSlips } from '../../data/slips/warnings.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import type { Options } from '../options/spec.ts'
import { codeAdjusters, findAdjusters, withKind } from './adjusters.ts'
import { columnIndex, distinctValues, requireColumn, sortedDistinct } from './columns.ts'
import { countedTwice, repeatWarnings } from './counted-twice.ts'
import { codeCovariate, type CovariateContext, levelOf, pairedRows, requireReference } from './covariate.ts'
import { mixedCutOffs } from './cut-offs.ts'
import { mixedTests, oneStudyEach, similarLabels, slipsIn } from './data-warnings.ts'
import { accepts, type DataDoubt, DoubtError, type JudgedRow, mistyped, type Scene } from './doubts.ts'
import { chooseRecords, exclusionsOf, testsOf } from './filter.ts'
import { changesLevels, planLevels } from './levels.ts'
import { referenceReader } from './reference-rows.ts'
import { refuse, refuseCells, toRow, withUsableCounts, withValue } from './rows.ts'
import { type AnalysedRow, rowKey, type RowReader, type SelectedGroup, type Selection } from './selected.ts'
import { thresholdReader } from './threshold-rows.ts'

/** Tests are analysed apart unless the covariate compares them, as it does when each test has one value of it, or they are adjusted for. */
function columnToSplitBy(
  table: StudyTable,
  records: StudyRecord[],
  context: CovariateContext | null,
  { threshold }: Options,
  log: Entry[],
): number | null {
  if (threshold !== null && columnIndex(table, threshold) === table.testColumn) return null
  const tests = testsOf(table, records)
  if (tests.length < 2 || context?.adjusters.some(({ index }) => index === table.testColumn)) return null
  const valuesIn = (some: StudyRecord[]): number =>
    new Set(some.map((record) => context && levelOf(record, context))).size
  const byTest = [...groupBy(records, (record) => record.test).values()]
  if (context && byTest.every((ofTest) => valuesIn(ofTest) === 1)) return null
  const message = `The data hold ${tests.length} tests, and each is analysed on its own: ${listed(tests)}.`
  const advice = 'To analyse one, choose it (test). To compare them, make their column the covariate.'
  log.push(note('each-test', message, advice))
  log.push(...oneStudyEach(byTest, table.columns[table.testColumn ?? 0]))
  return table.testColumn
}

/** Studies with no names of their own are called "Row 2" and so on, and keep the file's order. */
function sortRows(rows: AnalysedRow[], decimalMark: '.' | ','): AnalysedRow[] {
  const names = rows.map((row) => row.study)
  const sorted = names.every((name) => /^Row \d+$/.test(name))
    ? [...new Set(names)]
    : sortedDistinct(names, decimalMark)
  const places = new Map(sorted.map((study, place) => [study, place]))
  const placeOf = (row: AnalysedRow): number => places.get(row.study) ?? -1
  return rows.sort((a, b) => placeOf(a) - placeOf(b) || (a.covariate ?? 0) - (b.covariate ?? 0) || a.row - b.row)
}

function rowsOf(records: StudyRecord[], context: CovariateContext | null): AnalysedRow[] {
  return records.map((record) => {
    const row = toRow(record, context && levelOf(record, context))
    if (context?.adjusters.length) row.adjusterLabels = context.adjusters.map(({ index }) => record.values[index])
    const formerLevel = context?.plan?.memberOf(record.values[context.column])
    return formerLevel === undefined || formerLevel === row.level ? row : { ...row, formerLevel }
  })
}

function contextOf(table: StudyTable, options: Options): CovariateContext | null {
  if (options.covariate === null) return null
  const column = requireColumn(table, 'covariate', options.covariate)
  const plan = changesLevels(options) ? planLevels(table, column, options) : null
  const adjusters = findAdjusters(table, options, column)
  return { name: table.columns[column], column, adjusters, options, decimalMark: table.decimalMark, plan }
}

function selectGroup(
  by: string | null,
  records: StudyRecord[],
  context: CovariateContext | null,
  scene: Scene,
): { group: SelectedGroup; judged: JudgedRow[] } {
  const { table, options } = scene
  const log: Entry[] = []
  const given = rowsOf(records, context)
  const rows = context && options.pairedonly ? pairedRows(given, log) : given
  const studies = new Set(rows.map((row) => row.study))
  const used = records.filter((record) => studies.has(record.study))
  const judged = rows.map((row, at) => ({ ...row, record: used[at] }))
  const covariate = context && rows.length > 0 ? codeCovariate(rows, context, log) : null
  if (context && !covariate && rows.length > 1) {
    const message = `Every study has ${context.name} = "${rows[0].level}", so its effect cannot be estimated.`
    log.push(warning('constant-covariate', message, 'Choose another covariate, or none.'))
  }
  log.push(
    ...mixedTests(rows),
    ...repeatWarnings(judged, scene),
    ...slipsIn(used),
    ...similarLabels('studies', studies),
  )
  if (covariate?.kind === 'categorical') log.push(...similarLabels('levels', covariate.levels))
  const adjustment = context && covariate ? codeAdjusters(rows, covariate, context, log) : undefined
  const test = rows.every((row) => row.test === rows[0].test) ? (rows[0]?.test ?? null) : null
  const group = { by, test, rows: sortRows(rows, table.decimalMark), covariate, adjustment, log }
  return { group: { ...group, mixedCutOffs: mixedCutOffs(used, table, options) }, judged }
}

function doubtsIn(found: { judged: JudgedRow[] }[], scene: Scene): DataDoubt[] {
  const isAccepted = accepts(scene.options)
  const groups = found.map(({ judged }) => judged)
  const records = groups.map((rows) => rows.map(({ record }) => record))
  return [
    ...countedTwice(groups, scene, (study) => !isAccepted(study)),
    ...records.flatMap((own) => mistyped(own, isAccepted)),
  ]
}

function readExtras(groups: SelectedGroup[], records: readonly StudyRecord[], reader: RowReader): SelectedGroup[] {
  const extras = new Map(records.map((record) => [rowKey(record), reader.extraOf(record)]))
  for (const row of groups.flatMap(({ rows }) => rows)) row.extra = extras.get(rowKey(row))
  return reader.checked(groups)
}

/** Where there is only one analysis, what would be a group's warning is the end of it. */
function refuseUnfittable(source: string, groups: SelectedGroup[], log: Entry[]): void {
  if (groups.length > 1) return
  const entries = [...log, ...(groups[0]?.log ?? [])]
  const leftOut = entries
    .filter((entry) => /^(Left out|Kept)/.test(entry.message) || entry.offer)
    .map((entry) => `\n${entry.message}${entry.offer ? ` ${entry.advice}` : ''}`)
  const studies = [...new Set(groups[0]?.rows.map((row) => row.study))]
  if (studies.length === 0)
    throw new InputError('no-studies', `${source} has no studies left to analyse.${leftOut.join('')}`)
  if (studies.length === 1) {
    const message = `${source} has only one study to analyse, "${studies[0]}", and a meta-analysis needs at least two. Add studies, or report this one by itself.`
    throw new InputError('one-study', message + leftOut.join(''))
  }
  const constant = entries.find((entry) => entry.code === 'constant-covariate')
  if (constant) throw new InputError(constant.code, `${constant.message} ${constant.advice}`)
}

export function rowsAndDoubts(table: StudyTable, options: Options): Selection & { doubts: DataDoubt[] } {
  const { columns, decimalMark } = table
  const log: Entry[] = []
  const choice = chooseRecords(table, options, log)
  let { records } = choice

  const context = contextOf(table, options)
  const covariate = context?.column ?? null
  const fromModels = context?.adjusters.length ? ', from every model' : ', from both models'
  const requireValues = (column: number, code: string, from?: string): void => {
    records = withValue(records, table, column, { code, what: 'value', from }, log)
  }
  if (covariate !== null) requireValues(covariate, 'missing-covariate', fromModels)
  for (const { index } of context?.adjusters ?? []) requireValues(index, 'missing-adjuster', fromModels)
  const by =
    options.byvar === null
      ? columnToSplitBy(table, records, context, options, log)
      : requireColumn(table, 'byvar', options.byvar)
  if (by !== null) requireValues(by, 'missing-group')
  const badCounts = records.flatMap(({ badCells }) => badCells.map(({ message }) => message))
  refuse('bad-count', badCounts)
  log.push(...ownSlips(records, 'counts-not-worked-out'))
  const readers = [
    ...(options.threshold === null ? [] : [thresholdReader(table, options)]),
    ...(options.reference === 'imperfect' ? [referenceReader(table, options)] : []),
  ]
  for (const reader of readers) records = reader.usable(records, log)
  records = withUsableCounts(records, log)
  if (covariate !== null && (options.cvtype === 'con' || options.cvcuts)) {
    const cure =
      options.cvtype === 'con' ? 'treat the covariate as categories (cvtype=cat)' : 'do not cut the covariate (cvcuts)'
    const texts = records.filter(({ values }) => parseNumber(values[covariate], decimalMark) === null)
    refuseCells('bad-covariate', table, texts, covariate, `is not a number. Correct it, or ${cure}.`)
  }

  if (context) context.adjusters = context.adjusters.map((column) => withKind(column, table, records, log))
  if (context && records.length > 0) requireReference(rowsOf(records, context), context)
  const groupOf = ({ values }: StudyRecord): string | null => (by === null ? null : values[by])
  const byValue = groupBy(records, groupOf)
  const labels = by === null ? [null] : distinctValues({ records, decimalMark }, by)
  const ofChosenTest = table.records.filter(({ test }) => options.test === null || test === records[0]?.test)
  const beforeExclusions = groupBy(ofChosenTest, groupOf)
  const scene = { table, options }
  const found = labels.map((label) => selectGroup(label, byValue.get(label) ?? [], context, scene))
  const doubts = doubtsIn(found, scene)
  const selected = found.map(({ group }): SelectedGroup => ({
    ...group,
    leftOut: exclusionsOf(beforeExclusions.get(group.by) ?? [], choice, covariate, context?.adjusters ?? []),
  }))
  const groups = readers.reduce((each, reader) => readExtras(each, records, reader), selected)
  log.push(...similarLabels('groups', labels))
  if (options.test !== null && groups[0]?.test) {
    const chosen = `"${groups[0].test}"`
    log.push(...similarLabels('tests', testsOf(table)).filter((entry) => entry.message.includes(chosen)))
  }
  return { columns: { by: by === null ? null : columns[by], covariate: context?.name ?? null }, groups, log, doubts }
}

/** The groups and rows that these options would fit. Throws an InputError where they cannot be: a DoubtError, if the data are in doubt. */
export function selectRows(table: StudyTable, options: Options): Selection {
  const { doubts, ...selection } = rowsAndDoubts(table, options)
  if (doubts.length > 0) throw new DoubtError(doubts, { table, options })
  return selection
}

/** The same for a lone analysis, which is refused unless there is something to pool. */
export function selectStudies(table: StudyTable, options: Options): Selection {
  const selection = selectRows(table, options)
  refuseUnfittable(table.source, selection.groups, selection.log)
  return selection
}

/** The same for a page that asks about the doubts while it shows the rest. Nothing may be fitted until there are none. */
export function selectDespiteDoubts(table: StudyTable, options: Options): Selection & { doubts: DataDoubt[] } {
  const selection = rowsAndDoubts(table, options)
  refuseUnfittable(table.source, selection.groups, selection.log)
  return selection
}

export function withGroupName(by: string | null, entry: Entry): Entry {
  return by === null ? entry : { ...entry, message: `${by}: ${entry.message}`, group: by }
}
