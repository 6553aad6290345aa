/** A row's four counts: as written, rounded, or worked out from the numbers that stand in for them. */
import { finiteOrNull } from '../../engine/estimate.ts'
import { type Aside, bareCount, isMissingCount, mayBeThousands, parseCount, parseNumber } from '../cells/numbers.ts'
import { parsePrinted, type Printed, roundCount, workOut } from '../cells/percentages.ts'
import { fractionIn, NOT_UNPACKED } from '../layout/packed-columns.ts'
import { ARM_ROLES, type ArmRoles, armSize, COUNT_NAMES, type CountRole, type Measure, peopleIn } from '../reading.ts'
import type { StudyRecord } from '../table.ts'
import { quoted } from '../wording.ts'
import { addBadCell, addSlip, type RecordContext } from './faults.ts'
import type { TableRow } from './table-rows.ts'

const PERCENT_FIRST = /%.*\bn\b/i

/** `proportions` are the measures whose columns are out of 1. */
type CountContext = RecordContext & { proportions: ReadonlySet<Measure | 'prevalence'> }

/** Fills one record's counts in, with its bad cells and slips. */
export class CountReader {
  /** What was passed over beside the counts. */
  readonly asides = new Set<Aside>()
  private readonly record: StudyRecord
  private readonly from: TableRow
  private readonly context: CountContext

  /** Of counts written as 12/15. */
  private readonly denominators: { column: number; value: number | null; arm: ArmRoles }[] = []

  constructor(record: StudyRecord, from: TableRow, context: CountContext) {
    this.record = record
    this.from = from
    this.context = context
  }

  read(): void {
    const { record } = this
    const { counts } = this.from
    for (const arm of ARM_ROLES) {
      record[arm.right] = this.count(counts[arm.right], arm)
      record[arm.wrong] = this.count(counts[arm.wrong], arm)
    }
    // An arm that has a size of its own comes first: the other may need what it leaves of the sample.
    const hasOwnSize = ({ right, wrong, size }: ArmRoles): boolean =>
      size in counts || (right in counts && wrong in counts)
    for (const arm of hasOwnSize(ARM_ROLES[0]) ? ARM_ROLES : ARM_ROLES.toReversed()) {
      const role = arm.size in counts ? arm.size : hasOwnSize(arm) ? null : 'samplesize'
      this.complete(arm, role)
    }
    this.checkDenominators()
  }

  private bad(column: number, fault: string): null {
    addBadCell(this.record, this.from, column, fault, this.context)
    return null
  }

  private count(column: number | undefined, arm?: ArmRoles): number | null {
    if (column === undefined) return null
    const { decimalMark, names } = this.context
    const text = this.from.cells[column]
    if (text.endsWith(NOT_UNPACKED)) {
      return this.bad(column, 'does not hold the counts that its header names. Write them as the other rows do.')
    }
    const [numerator, denominator] = (arm && /^[\d,. ]+\/[\d,. ]+(\(.*\))?$/.test(text) && fractionIn(text)) || []
    if (arm && denominator) this.denominators.push({ column, arm, value: parseNumber(denominator, decimalMark) })
    const { bare, asides } = bareCount(numerator ?? text, PERCENT_FIRST.test(names[column]))
    const { value, fault, fraction } = parseCount(bare, decimalMark)
    if (fault && fraction === undefined) return this.bad(column, fault)
    for (const aside of asides) this.asides.add(aside)
    if (asides.includes('letter'))
      addSlip(this.record, { code: 'footnote-letter', detail: `${quoted(text)} as ${bare}` })
    if (asides.includes('bracket') && !names[column].includes('%')) {
      addSlip(this.record, { code: 'bracket-ignored', detail: `${quoted(text)} as ${bare}` })
    }
    return fault && fraction !== undefined ? this.rounded(column, bare, fraction, fault) : value
  }

  private rounded(column: number, text: string, fraction: number, fault: string): number | null {
    const { record, from, context } = this
    const texts = COUNT_NAMES.flatMap((name) => from.cells[from.counts[name] ?? -1] ?? [])
    const numbers = texts.map((cell) => parseNumber(cell, context.decimalMark) ?? 0)
    if (numbers.length > 0 && numbers.every((number) => number <= 1)) {
      return this.bad(column, 'is not a whole number, and seems to be a proportion. Enter the number of people.')
    }
    if (!context.roundsCounts) {
      addBadCell(record, from, column, fault, context).canBeRounded = true
      return null
    }
    addSlip(record, { code: 'counts-rounded' })
    if (numbers.length === 4 && numbers.every((number) => number % 1 === 0.5)) {
      addSlip(record, { code: 'rounding-doubtful', detail: 'every count ends in .5, as after a continuity correction' })
    } else if (mayBeThousands(text, context.decimalMark) && numbers.filter((number) => number % 1 !== 0).length === 1) {
      addSlip(record, { code: 'rounding-doubtful', detail: `${quoted(text)} may be over a thousand` })
    }
    return roundCount(fraction)
  }

  /** Gives an arm the counts that it lacks. `role` is the column that tells its size, if its two counts do not. */
  private complete(arm: ArmRoles, role: CountRole | null): void {
    const { record } = this
    const { counts } = this.from
    const column = role === null ? undefined : counts[role]
    const stated = this.count(column)
    const others = role === 'samplesize' ? finiteOrNull(armSize(record, ARM_ROLES[arm === ARM_ROLES[0] ? 1 : 0])) : 0
    const size = stated === null || others === null ? null : stated - others
    const known = arm.right in counts ? arm.right : arm.wrong
    const part = record[known]
    if (column !== undefined && size !== null && size < (part ?? 0)) {
      this.bad(
        column,
        role === 'samplesize'
          ? `is the sample size, but is less than the ${(others ?? 0) + (part ?? 0)} people in the other columns. Correct one of them.`
          : `is a group's size, but is less than the ${known.toUpperCase()} of ${part} in that group. Correct one of them.`,
      )
    } else if (size !== null && part !== null) record[known === arm.right ? arm.wrong : arm.right] = size - part
    else if (record[arm.right] === null && record[arm.wrong] === null)
      this.fromPercentage(arm, size ?? this.statedSize(arm))
  }

  private statedSize(arm: ArmRoles): number | null {
    const { stated, decimalMark } = this.context
    const at = (role: CountRole): number | null =>
      parseCount(this.from.cells[stated[role] ?? -1] ?? '', decimalMark).value
    const everyone = at('samplesize')
    const others = at(arm.size === 'diseased' ? 'healthy' : 'diseased')
    if (everyone !== null && 'prevalence' in this.from.counts) return this.sizeByPrevalence(arm, everyone)
    return at(arm.size) ?? (everyone !== null && others !== null && everyone >= others ? everyone - others : null)
  }

  private sizeByPrevalence({ size }: ArmRoles, everyone: number): number | null {
    const column = this.from.counts.prevalence ?? -1
    const text = this.from.cells[column]
    if (isMissingCount(text)) return null
    const printed = parsePrinted(text, this.context.proportions.has('prevalence'))
    if (!printed)
      return this.bad(
        column,
        'is not a prevalence in the form of the others in its column. Correct it, or leave the cell blank.',
      )
    const diseased = this.workedOut(printed, everyone, `prevalence ${text}`, 'TP + FN')
    return size === 'diseased' ? diseased : everyone - diseased
  }

  /** The nearest count, with a slip unless it is the only one that fits. */
  private workedOut(printed: Printed, size: number, source: string, name: string): number {
    const { count, fitting } = workOut(printed, size)
    if (!fitting) addSlip(this.record, { code: 'no-table-fits', detail: `${source} in ${size} people` })
    else if (fitting[0] < fitting[1]) {
      addSlip(this.record, { code: 'several-tables-fit', detail: `${name} from ${fitting[0]} to ${fitting[1]}` })
    }
    return count
  }

  private fromPercentage({ right, wrong, measure }: ArmRoles, size: number | null): void {
    const { record, from, context } = this
    const column = context.stated[measure]
    if (column === undefined || size === null || record.badCells.length > 0 || isMissingCount(from.cells[column]))
      return
    const text = from.cells[column]
    const printed = parsePrinted(text, this.context.proportions.has(measure))
    if (!printed) {
      if (measure in from.counts)
        this.bad(
          column,
          `is not a ${measure} in the form of the others in its column. Correct it, or leave the cell blank.`,
        )
      return
    }
    if (!context.roundsCounts) return addSlip(record, { code: 'counts-not-worked-out' })
    addSlip(record, { code: 'counts-worked-out' })
    const count = this.workedOut(printed, size, `${measure} ${text}`, right.toUpperCase())
    record[right] = count
    record[wrong] = size - count
  }

  /** The 15 of 12/15 must be the group's size, or everyone's. */
  private checkDenominators(): void {
    for (const { column, value, arm } of this.denominators) {
      if (value === peopleIn(this.record) || value === armSize(this.record, arm)) continue
      this.bad(
        column,
        "is a count out of a number that is neither its group's size nor the study's. Enter the count alone.",
      )
    }
  }
}
