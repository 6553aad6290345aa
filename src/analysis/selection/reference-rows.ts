/** Reads each study's type of reference standard, and finds the ranges that the user gave for it. */
import { InputError } from '../../common/input-error.ts'
import { listed } from '../../common/wording.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { byArm } from '../../engine/arms.ts'
import type { ReferenceType } from '../../engine/latent/results.ts'
import type { Options } from '../options/spec.ts'
import type { RowReader } from './selected.ts'
import type { AnalysedRow } from './selected.ts'
import { distinctValues, findValue, requireColumn, sortedDistinct } from './columns.ts'
import { similarLabels } from './data-warnings.ts'
import { without, withValue } from './rows.ts'
import { chanceFault, RANGE_OPTIONS, toGivenRange } from '../options/reference.ts'

export function typeOf({ extra }: AnalysedRow): string | null {
  return extra ? String(extra['reference standard']) : null
}

function isFor(given: string | null, label: string | null): boolean {
  return given !== null && label !== null && findValue(given, [label], '.') !== null
}

function referenceType(label: string | null, options: Options): ReferenceType {
  const ranges = byArm((arm) => {
    const name = RANGE_OPTIONS[arm]
    const given = options[name].map(toGivenRange)
    const range =
      given.find((each) => each.label === label) ??
      given.find((each) => isFor(each.label, label)) ??
      given.find((each) => each.label === null)
    if (range) return { lower: range.lower, upper: range.upper }
    throw new InputError(
      'no-reference-range',
      `${name} has no value for the reference standard "${label}". Add one as "${label}=0.7,0.95", or one without a name for all the rest.`,
    )
  })
  const fault = chanceFault(ranges, label === null ? '' : `, "${label}",`)
  if (fault) throw new InputError('reference-at-chance', fault)
  return { label, ...ranges }
}

/** Those that the rows use, sorted. */
export function referenceTypes(rows: readonly AnalysedRow[], options: Options): ReferenceType[] {
  const labels = sortedDistinct(
    rows.flatMap((row) => typeOf(row) ?? []),
    '.',
  )
  return (options.reftype === null ? [null] : labels).map((label) => referenceType(label, options))
}

function refuseUnknownLabels(table: StudyTable, column: number, options: Options): void {
  const known = distinctValues(table, column)
  for (const name of Object.values(RANGE_OPTIONS)) {
    for (const item of options[name]) {
      const { label } = toGivenRange(item)
      if (label === null || known.some((each) => isFor(label, each))) continue
      throw new InputError(
        'unknown-reference',
        `${name}="${item}" names "${label}", which is not in the column "${table.columns[column]}" of ${table.source}. Its types are ${listed(known)}.`,
      )
    }
  }
}

export function referenceReader(table: StudyTable, options: Options): RowReader {
  const column = options.reftype === null ? null : requireColumn(table, 'reftype', options.reftype)
  if (column !== null) refuseUnknownLabels(table, column, options)
  return {
    // The ordinary fit loses these rows too, so that the two fits are of the same studies.
    usable(records, log) {
      const because = 'with a missing count, from both models'
      const advice = 'The latent class model needs whole tables. Fill in the counts to include them.'
      const lacksCount = ({ tp, fp, fn, tn }: StudyRecord): boolean => [tp, fp, fn, tn].includes(null)
      const whole = without(records, lacksCount, { code: 'incomplete-table', because, advice }, log)
      if (column === null) return whole
      const words = { code: 'missing-reference', what: 'type of reference standard', from: ', from both models' }
      return withValue(whole, table, column, words, log)
    },
    extraOf: ({ values }) => (column === null ? undefined : { 'reference standard': values[column] }),
    checked: (groups) =>
      groups.map((group) => {
        const labels = referenceTypes(group.rows, options).map(({ label }) => label)
        const similar = similarLabels('reference standards', labels).map((entry) => ({ ...entry, severity: undefined }))
        return { ...group, log: [...group.log, ...similar] }
      }),
  }
}
