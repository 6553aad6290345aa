/** Slips that show only beside the other studies of the same test. */
import { distance } from 'fastest-levenshtein'
import { groupBy } from '../../common/group-by.ts'
import { type Entry, warning } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { keyOf } from '../cells/text.ts'
import { ARM_ROLES, type ArmRoles, armSize, peopleIn } from '../reading.ts'
import type { StudyRecord } from '../table.ts'
import { quoted } from '../wording.ts'

const NOT_A_SURNAME = /^(study|row|trial|paper|cohort|site|et|al|and|van|von|der|den|del|de|la|le|di|da)$/
const MOST_COMPARED = 50
/** A row looks reversed when it is this low, in this many people, while this many others are high. */
const REVERSED = { below: 0.2, people: 20, others: 3, othersAtLeast: 0.5, medianAtLeast: 0.75, youdenAtMost: 0.15 }
/** The median of sensitivity + specificity - 1 below which a whole table looks reversed. */
const WORSE_THAN_CHANCE = -0.2

function doubtAbout(records: StudyRecord[], code: string, message: string, advice: string): Entry[] {
  if (records.length === 0) return []
  return [{ ...warning(code, message, advice), severity: 'doubt', rows: records.map(({ row }) => row) }]
}

function surnameOf(study: string): string {
  const words = study
    .slice(0, 100)
    .replace(/[¹²³⁰-⁹]/g, ' ')
    .split(/[\s\d,.;()[\]_]+/)
    .map(keyOf)
  return words.find((word) => !NOT_A_SURNAME.test(word) && (word.length > 1 || /\p{Lo}/u.test(word))) ?? ''
}

function areAlike(first: string, second: string): boolean {
  const shorter = Math.min(first.length, second.length)
  if (shorter < 4) return shorter > 0 && first === second
  return first.startsWith(second) || second.startsWith(first) || distance(first, second) <= (shorter > 6 ? 2 : 1)
}

/** Each record that has the counts of an earlier one of its test, under a similar name; the earlier is first. */
export function twinsAmong(records: StudyRecord[]): StudyRecord[][] {
  const whole = records.filter((record) => peopleIn(record) > 0)
  const tables = groupBy(whole, ({ test, tp, fp, fn, tn }) => JSON.stringify([test, tp, fp, fn, tn]))
  return [...tables.values()].flatMap((same) =>
    same.slice(0, MOST_COMPARED).flatMap((record, at) => {
      const twin = same
        .slice(0, at)
        .find(({ study }) => study !== record.study && areAlike(surnameOf(study), surnameOf(record.study)))
      return twin ? [[twin, record]] : []
    }),
  )
}

function sameCounts(records: StudyRecord[]): Entry[] {
  const pairs = twinsAmong(records)
  const names = pairs.map(
    ([first, second]) => `${quoted(first.study)} with ${quoted(second.study)} (rows ${first.row} and ${second.row})`,
  )
  const message = `Studies with similar names have the same counts, so one table may have been entered twice: ${abridged(names, 4)}.`
  return doubtAbout(pairs.flat(), 'same-counts', message, 'If they are one study, leave one of them out.')
}

function shareRight(record: StudyRecord, arm: ArmRoles): number {
  return (record[arm.right] ?? NaN) / armSize(record, arm)
}

function youden(record: StudyRecord): number {
  return shareRight(record, ARM_ROLES[0]) + shareRight(record, ARM_ROLES[1]) - 1
}

function ascending(values: number[]): number[] {
  return values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b)
}

/** A low threshold also gives a low specificity, but then the test is still better than chance. */
function reversedAmong(records: StudyRecord[], arm: ArmRoles): StudyRecord[] {
  const shares = ascending(records.map((record) => shareRight(record, arm)))
  const low = shares.filter((share) => share < REVERSED.othersAtLeast).length
  const standOut = low <= Math.max(1, shares.length / 10) && shares.length - low >= REVERSED.others
  if (!standOut || shares[shares.length >> 1] < REVERSED.medianAtLeast) return []
  return records.filter(
    (record) =>
      shareRight(record, arm) < REVERSED.below &&
      armSize(record, arm) >= REVERSED.people &&
      youden(record) <= REVERSED.youdenAtMost,
  )
}

function looksReversed(records: StudyRecord[]): boolean {
  const indices = ascending(records.map(youden))
  return indices.length > 1 && indices[indices.length >> 1] < WORSE_THAN_CHANCE
}

export function slipsAmongStudies(records: StudyRecord[]): Entry[] {
  const tests = [...groupBy(records, ({ test }) => test).values()]
  const oneRow = ARM_ROLES.flatMap((arm) => {
    const reversed = tests.flatMap((own) => reversedAmong(own, arm))
    const names = reversed.map(
      (record) => `${record.study} (row ${record.row}: ${Math.round(100 * shareRight(record, arm))}%)`,
    )
    const counts = arm.right === 'tp' ? 'TP and FN' : 'FP and TN'
    const message = `${counts} may have been exchanged in ${abridged(names)}: the ${arm.measure} is far below that of the other studies.`
    return doubtAbout(reversed, `reversed-${arm.measure}`, message, 'Check these counts against the paper.')
  })
  const worse = tests.filter(looksReversed).flatMap((own) => own.filter((record) => youden(record) < 0))
  const studies = abridged([...new Set(worse.map(({ study }) => study))], 4)
  const message = `In most studies the test does worse than chance (${studies}). Columns may be swapped, or positive and negative may be the wrong way round.`
  const advice = 'Check which column holds which count, and which side of the threshold is positive.'
  return [...sameCounts(records), ...oneRow, ...doubtAbout(worse, 'reversed-columns', message, advice)]
}
