/** The questions that a table's columns can raise. */
import { nearest } from '../../common/nearest.ts'
import { abridged } from '../../common/wording.ts'
import { keyOf } from '../cells/text.ts'
import { ARM_ROLES, COUNT_NAMES, type CountRole, type Doubt, type Given, type Role } from '../reading.ts'
import { doubt, quoted } from '../wording.ts'
import type { CountSet } from './count-columns.ts'
import { countOf, twoResultsIn } from './crossed-results.ts'
import { findColumn } from './find-column.ts'
import { countHeadersIn, readCountHeader, readMeasureHeader, spaced } from './header-words.ts'
import type { Header } from './header.ts'
import type { CountColumns } from './stand-ins.ts'

const ROLE_WORDS: Record<Role, string> = {
  tp: 'true positives',
  fp: 'false positives',
  fn: 'false negatives',
  tn: 'true negatives',
  diseased: 'people with the condition',
  healthy: 'people without the condition',
  samplesize: 'the sample size',
  subject: "the study's name",
  yearcolumn: 'the year',
  testcolumn: "the test's name",
}

export const NOT_DIAGNOSTIC =
  'It compares treatments, and has no 2x2 tables of a test against a reference standard. Open the data of a diagnostic test accuracy review; RevMan itself can analyse an intervention review.'

const INTERVENTION_COLUMN =
  /^(events?[12ec]|(experimental|control|treatment|intervention)(cases|events|mean|sd)|(mean|sd)[12ec]|effectmeasure)$/

const LEAST_PATIENTS = 10
const YES_OR_NO = /^([012+-]|y(es)?|no?|true|false|pos\w*|neg\w*|present|absent|case|control|diseased|healthy)$/i
const PATIENT_ROWS =
  'The table seems to have a row for each patient, and a meta-analysis needs a row for each study. Choose the threshold, and count the TP, FP, FN and TN of each study: a pivot table in Excel does that.'

function columnList(names: string[]): string {
  return `The columns are ${abridged(names.map(quoted))}.`
}

function noSuchColumn(role: Role, wanted: string, names: string[]): Doubt {
  const hint = /^\d+$/.test(wanted) || names.length === 0 ? '' : ` The nearest is "${nearest(wanted, names)}".`
  const question = `There is no column ${quoted(wanted)} for ${ROLE_WORDS[role]}.${hint} ${columnList(names)}`
  const flags = `Give --${role} a column's name, or its number from 1.`
  return doubt('no-such-column', question, { options: [role], flags })
}

function sharedColumn(name: string, first: Role, second: Role): Doubt {
  return doubt(
    'shared-column',
    `The column ${quoted(name)} is chosen for both ${ROLE_WORDS[first]} and ${ROLE_WORDS[second]}. Each needs its own.`,
    { options: [first, second], flags: `Give --${first} and --${second} different columns.` },
  )
}

/** The columns that the user has chosen. Only labels may be "none", or share a column. */
export function chosenColumns<Own extends Role>(
  roles: readonly Own[],
  names: string[],
  given: Given,
): { chosen: Partial<Record<Own, number>>; doubt: Doubt | null } {
  const chosen: Partial<Record<Own, number>> = {}
  const areLabels = roles.some((role) => role === 'subject')
  let first: Doubt | null = null
  for (const role of roles) {
    const wanted = given[role]
    if (wanted === undefined) continue
    const column = findColumn(wanted, names)
    const other = roles.find((earlier) => chosen[earlier] === column)
    if (other && !areLabels) first ??= sharedColumn(names[column], other, role)
    else if (column >= 0) chosen[role] = column
    else if (!areLabels || wanted.toLowerCase() !== 'none') first ??= noSuchColumn(role, wanted, names)
  }
  return { chosen, doubt: first }
}

export function ambiguousColumns(names: string[], sets: CountSet[]): Doubt {
  const choices = sets.map(({ columns }) => ({
    label: Object.values(columns)
      .map((column) => names[column])
      .join(', '),
    options: Object.fromEntries(Object.entries(columns).map(([role, column]) => [role, names[column]])),
  }))
  const example = Object.entries(sets[0].columns).map(([role, column]) => `--${role} ${column + 1}`)
  return doubt(
    'ambiguous-columns',
    `Several columns could hold the same counts: ${abridged(choices.map(({ label }) => quoted(label)))}. Which should be used?`,
    {
      options: Object.keys(sets[0].columns) as CountRole[],
      choices,
      flags: `Choose by name or number, as in ${example.join(' ')}.`,
    },
  )
}

/** The counts that are still needed. With a group's size, its TP or TN is enough. */
function lackedBy(columns: CountColumns): CountRole[] {
  const lacked = ARM_ROLES.flatMap(({ right, wrong, size }): CountRole[] => {
    const absent = [right, wrong].filter((role) => !(role in columns))
    return size in columns ? absent.slice(0, -1) : absent
  })
  return COUNT_NAMES.filter((name) => lacked.includes(name))
}

export const PERCENTAGES =
  'hold percentages, and the models need numbers of people. Enter those; or give sensitivity, specificity and the size of each group, and have the counts worked out (roundcounts).'

export function offerToWorkOut(): Doubt {
  return doubt(
    'counts-not-given',
    'The table gives sensitivity and specificity, not the counts. The counts can be worked out from them and the group sizes, but printed percentages are rounded, so the counts in the papers are better.',
    {
      options: ['roundcounts'],
      choices: [{ label: 'Work out the counts', options: { roundcounts: 'y' } }],
      flags: 'To work them out, give --roundcounts y.',
    },
  )
}

/** Null unless four headings give each pair of results of the same two tests. */
function whichIsReference({ names }: Header): Doubt | null {
  const crossed = names.flatMap((name) => {
    const results = twoResultsIn(spaced(name))
    return results ? { name, results } : []
  })
  if (crossed.length !== 4) return null
  const choices = crossed[0].results.toReversed().map((reference) => {
    const counts = crossed.map(({ name, results }) => {
      const [test, other] = keyOf(results[0].name) === keyOf(reference.name) ? results.toReversed() : results
      return [countOf(test, other), name]
    })
    return { label: `${reference.name} is the reference standard`, options: Object.fromEntries(counts) as Given }
  })
  if (Object.keys(choices[0].options).length < 4) return null
  const example = COUNT_NAMES.map((count) => `--${count} ${names.indexOf(choices[0].options[count] ?? '') + 1}`)
  const tests = abridged(crossed[0].results.map(({ name }) => quoted(name)))
  return doubt('which-reference', `The headings give the results of ${tests}. Which is the reference standard?`, {
    options: [...COUNT_NAMES],
    choices,
    flags: `If ${choices[0].label}, give ${example.join(' ')}; otherwise exchange --fp and --fn.`,
  })
}

/** Many rows, a column of yes and no, and either a patient's number or studies that are named again and again. */
function hasRowForEachPatient({ row, names }: Header, grid: string[][]): boolean {
  const rows = grid.slice(row, row + 2000).filter((cells) => cells.some(Boolean))
  const columns = names.map((_, column) => new Set(rows.map((cells) => cells[column] ?? '').filter(Boolean)))
  const binary = columns.filter((values) => values.size === 2 && [...values].every((value) => YES_OR_NO.test(value)))
  const wholeNumbers = columns.filter((values) => values.size > 2 && [...values].every((value) => /^\d+$/.test(value)))
  if (rows.length < LEAST_PATIENTS || binary.length === 0 || wholeNumbers.length >= 4) return false
  const hasPatients = names.some((name) => /^(patient|participant|subject|person)(id|no|number)?$/.test(keyOf(name)))
  return hasPatients || binary.length > 1 || columns[0].size * 4 <= rows.length
}

/** Why no counts were found, where the table shows it. */
function likelyCause({ names }: Header, grid: string[][]): string {
  if (countHeadersIn(grid.slice(0, 50).map((cells) => cells[0] ?? '')).kinds === 4) {
    return ' The counts seem to run across the rows: transpose the table, so that each study is a row.'
  }
  const percentages = names.filter(
    (name) => !readCountHeader(name) && readCountHeader(name.replace(/%|percent\w*|pct/i, '')),
  )
  if (percentages.length > 1) return ` The columns ${abridged(percentages.map(quoted))} ${PERCENTAGES}`
  if (new Set(names.flatMap((name) => readMeasureHeader(name)?.measure ?? [])).size === 2) {
    return ' Sensitivity and specificity are not enough. With the numbers of people with and without the condition (options diseased and healthy), or with the sample size and the prevalence, the counts can be worked out from them (option roundcounts).'
  }
  return ''
}

export function missingColumns(header: Header, grid: string[][], found: CountColumns): Doubt {
  const options = lackedBy(found)
  const crossed = options.length === 4 && whichIsReference(header)
  if (crossed) return crossed
  const flagNames = abridged(options.map((role) => `--${role}`))
  if (header.row === 0) {
    const question = 'There is no header row to say which column holds which count, and the order is never guessed.'
    const flags = `Give each column's number, from 1, with ${flagNames}; or the header's row with --headerrow.`
    return doubt('no-header', question, { options, flags })
  }
  const keys = header.names.map(keyOf)
  if (options.length > 2 && keys.filter((key) => INTERVENTION_COLUMN.test(key)).length >= 2) {
    return doubt('intervention-review', `This is the data of an intervention review. ${NOT_DIAGNOSTIC}`)
  }
  if (options.length === 4 && hasRowForEachPatient(header, grid))
    return doubt('patient-rows', PATIENT_ROWS, { options })
  const lacking = abridged(options.map((role) => `${ROLE_WORDS[role]} (${role.toUpperCase()})`))
  const sizes = options.some((role) => role === 'fn' || role === 'fp')
    ? ' Group sizes can stand in for FN and FP: use --diseased and --healthy.'
    : ''
  const total = options.length === 1 ? ' So can the number of people in all, for one count: use --samplesize.' : ''
  return doubt(
    'missing-column',
    `No column in the header (row ${header.row}) is named for ${lacking}. ${columnList(header.names)}${likelyCause(header, grid)}`,
    { options, flags: `Say which, by name or number, with ${flagNames}.${sizes}${total}` },
  )
}
