/** The covariate as one group of rows has it. */
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { caution } from '../../common/notice.ts'
import { counted, joined, listed } from '../../common/wording.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import type { StudyRecord } from '../../data/table.ts'
import { countStudies } from '../../engine/arms.ts'
import { extent, quantile } from '../../engine/maths/statistics.ts'
import type { CovariateValues } from '../../engine/types.ts'
import type { Options } from '../options/spec.ts'
import type { AdjusterColumn } from './adjusters.ts'
import { findValue, sortedDistinct } from './columns.ts'
import type { LevelPlan } from './levels.ts'
import type { AnalysedRow } from './selected.ts'

export interface CovariateContext {
  /** The column's name. */
  name: string
  adjusters: AdjusterColumn[]
  column: number
  options: Options
  decimalMark: '.' | ','
  /** Set when the user has changed the levels. */
  plan: LevelPlan | null
}

export function levelOf({ values }: StudyRecord, { column, plan }: CovariateContext): string {
  return plan ? plan.levelOf(values[column]) : values[column]
}

function levelsOf(rows: readonly AnalysedRow[], { decimalMark, plan }: CovariateContext): string[] {
  const given = rows.map((row) => row.level ?? '')
  if (!plan) return sortedDistinct(given, decimalMark)
  return plan.levels.map(({ name }) => name).filter((name) => given.includes(name))
}

/** A reference that no group has is a slip of the pen. */
export function requireReference(rows: readonly AnalysedRow[], context: CovariateContext): void {
  const { name, options, decimalMark } = context
  if (options.cvref === null || options.cvtype === 'con') return
  const levels = levelsOf(rows, context)
  if (findValue(options.cvref, levels, decimalMark) !== null) return
  throw new InputError(
    'unknown-level',
    `cvref="${options.cvref}" is not a level of "${name}". Its levels are ${listed(levels)}.`,
  )
}

/** The studies that give at least `least` levels. */
export function studiesWithLevels(rows: readonly Pick<AnalysedRow, 'study' | 'level'>[], least = 2): string[] {
  const studies = [...groupBy(rows, ({ study }) => study)]
  return studies.filter(([, own]) => new Set(own.map(({ level }) => level)).size >= least).map(([study]) => study)
}

export function pairedRows(rows: readonly AnalysedRow[], log: Entry[]): AnalysedRow[] {
  const kept = studiesWithLevels(rows, new Set(rows.map((row) => row.level)).size)
  const message = `Kept the ${counted(kept.length, 'study', 'studies')} with every level, and left out ${countStudies(rows) - kept.length}.`
  log.push(note('paired-only', message))
  const names = new Set(kept)
  return rows.filter(({ study }) => names.has(study))
}

function categorical(rows: AnalysedRow[], context: CovariateContext, log: Entry[]): string[] {
  const { name, options, decimalMark } = context
  const sorted = levelsOf(rows, context)
  if (sorted.length > LIMITS.covariateLevels) {
    throw new InputError(
      'too-many-levels',
      `The covariate "${name}" has ${counted(sorted.length, 'level')}, and the limit is ${LIMITS.covariateLevels}. ` +
        'Merge levels (cvlevels), cut a number into groups (cvcuts), or treat it as continuous (cvtype=con).',
    )
  }
  if (options.sortcv === 'd') sorted.reverse()
  const reference = options.cvref === null ? sorted[0] : findValue(options.cvref, sorted, decimalMark)
  if (reference === null && sorted.length > 1) {
    const message = `No study here has the reference level "${options.cvref}", so "${sorted[0]}" is the reference.`
    log.push(warning('reference-absent', message, "Read this group's ratios against that level."))
  }
  const levels = reference ? [reference, ...sorted.filter((level) => level !== reference)] : sorted
  for (const row of rows) row.covariate = levels.indexOf(row.level ?? '')
  return levels
}

function continuous(rows: AnalysedRow[], { name, options, decimalMark }: CovariateContext, log: Entry[]): number[] {
  const values = rows.map((row) => (row.covariate = parseNumber(row.level ?? '', decimalMark) ?? NaN))
  const [least, most] = extent(values)
  const outside = options.cvat?.filter((value) => value < least || value > most) ?? []
  if (outside.length > 0 && least < most) {
    const message = `The summaries at ${name} = ${joined(outside)} are extrapolations: the studies run from ${least} to ${most}.`
    const advice = 'Summarise at values within that range (cvat).'
    const offer = { label: 'Summarise at the median and quartiles', options: { cvat: quartiles(values).join(', ') } }
    log.push(caution('extrapolated', 'doubt', message, { advice, offer }))
  }
  return options.cvat ?? quartiles(values)
}

function quartiles(values: readonly number[]): number[] {
  return [...new Set([0.5, 0.25, 0.75].map((probability) => Number(quantile(values, probability).toPrecision(12))))]
}

/** Numbers each row's covariate. Null if the rows all have the same value, so that it can have no effect. */
export function codeCovariate(rows: AnalysedRow[], context: CovariateContext, log: Entry[]): CovariateValues | null {
  const covariate: CovariateValues =
    context.options.cvtype === 'con'
      ? { kind: 'continuous', at: continuous(rows, context, log) }
      : { kind: 'categorical', levels: categorical(rows, context, log) }
  return rows.some((row) => row.covariate !== rows[0].covariate) ? covariate : null
}
