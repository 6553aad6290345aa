import { type Entry, note, warning } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { sum } from '../../engine/maths/statistics.ts'
import { parseCount } from '../cells/numbers.ts'
import { hasLetter, hasYear } from '../cells/text.ts'
import type { LabelColumns } from '../layout/label-columns.ts'
import type { CountColumns } from '../layout/stand-ins.ts'
import type { DecimalMark } from '../table.ts'
import { LEAVE_OUT, quoted } from '../wording.ts'
import type { TableRow } from './table-rows.ts'

const SAMPLE_SIZE = /n ?= ?\d+/gi
const TOTAL =
  /^[^\p{L}\d]*((grand |sub-? ?)?total(s|e|es)?|totaa?lt?|sum|summe|somme|suma|(ins)?gesamt\p{L}*|toplam|итого|всего|合[计計]|总计|總計|합계|σ)(?!\p{L})/iu
const SUMMARY =
  /^[^\p{L}\d]*(overall|pooled|combined|summary|all( \d* ?studies)?$|all \(|mean|median|average|sd|minimum|maximum)(?!\p{L})/iu

/** What only an author's name has: "et al.", a second author, initials or a reference's number. */
const OF_AN_AUTHOR = /\bet\.? ?al\b|\band colleagues|^\p{L}+(,? (\p{Lu}\.?){1,2}| (&|and) \p{Lu}\p{L}+| ?\[\d+\])$/u
const SURNAME = /^(sum|suma|somme|summe|mean)$/i

/** Outside the column of names only the bare word will do: "Total PSA" is a test, and "Overall" a subgroup. */
function isBareTotal(text: string): boolean {
  return TOTAL.test(text) && !hasLetter(text.replace(TOTAL, '').split('(')[0])
}

export function isTotalLabel(text: string): boolean {
  return TOTAL.test(text) || SUMMARY.test(text)
}

/** The running sums of one set of count columns. */
interface Sums {
  counts: number[]
  rows: number
}

const NO_SUMS: Sums = { counts: [0, 0, 0, 0], rows: 0 }

function plus(sums: Sums, counts: number[]): Sums {
  return { counts: sums.counts.map((before, at) => before + (counts[at] ?? 0)), rows: sums.rows + 1 }
}

/** Within a tenth of the sums, as when a study was added later; or the means, rounded or not. A fraction is read as 0. */
function isNearSummary(values: number[], earlier: Sums[]): boolean {
  return earlier.some(({ counts, rows }) => {
    const isSum = Math.abs(sum(values) - sum(counts)) <= sum(counts) / 10
    return rows > 1 && (isSum || values.every((value, at) => value === 0 || Math.abs(value - counts[at] / rows) < 1))
  })
}

/** Leaves out the rows that add up others: known by their label, or by being the sum of the rows above. */
export function dropTotals(
  rows: TableRow[],
  { subject, yearcolumn }: LabelColumns,
  decimalMark: DecimalMark,
): { rows: TableRow[]; log: Entry[] } {
  const running = new Map<CountColumns, { all: Sums; recent: Sums }>()
  const labelled = new Set<string>()
  const summed = new Set<string>()
  const doubted = new Set<string>()
  const kept = rows.filter(({ row, cells, counts }) => {
    const values = Object.values(counts).map((column) => parseCount(cells[column], decimalMark).value ?? 0)
    const { all, recent } = running.get(counts) ?? { all: NO_SUMS, recent: NO_SUMS }
    const name = subject === null ? '' : cells[subject]
    const isDated = hasYear(name.replace(SAMPLE_SIZE, '')) || (yearcolumn !== null && hasYear(cells[yearcolumn]))
    const label = hasLetter(name) ? name : (cells.find(hasLetter) ?? '')
    const isSumOf = (least: number): boolean =>
      values.some(Boolean) &&
      [all, recent].some((sums) => sums.rows >= least && values.every((value, at) => value === sums.counts[at]))

    const isNameless = subject !== null && name === ''
    // Mean and Sum are authors too, so there the label alone is not enough.
    const isAuthor = isDated || OF_AN_AUTHOR.test(name) || (SURNAME.test(name) && !isNearSummary(values, [all, recent]))
    const isSaid = !isAuthor && (label === name || (name === '' && isBareTotal(label)))
    const isLabelled = isTotalLabel(label) && (isSaid || isSumOf(2))
    if (isLabelled) labelled.add(`row ${row} (${quoted(label)})`)
    else if (!isDated && isSumOf(isNameless ? 2 : 3)) summed.add(`row ${row}${name && ` (${quoted(name)})`}`)
    else {
      if (SURNAME.test(name) && !isDated) doubted.add(`row ${row} (${quoted(name)})`)
      running.set(counts, { all: plus(all, values), recent: plus(recent, values) })
      return true
    }
    running.set(counts, { all, recent: NO_SUMS })
    return false
  })

  const log: Entry[] = []
  if (labelled.size > 0) log.push(note('total-row', `Left out as a total, not a study: ${abridged([...labelled])}.`))
  if (summed.size > 0) {
    const message = `Left out as a total, since its counts are the sums of the rows above: ${abridged([...summed])}.`
    log.push(warning('total-row', message, 'If it is a study, give it a name with a year.'))
  }
  if (doubted.size > 0) {
    const message = `Read as a study, since its counts are not the sums or means of the rows above: ${abridged([...doubted])}.`
    log.push({ ...warning('total-or-study', message, LEAVE_OUT), severity: 'doubt' })
  }
  return { rows: kept, log }
}
