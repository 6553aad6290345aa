/** People who would be counted twice: in two rows of one summary, or in a whole and again in its parts. */
import { groupBy } from '../../common/group-by.ts'
import { LIMITS } from '../../common/limits.ts'
import type { Entry, Offer } from '../../common/log.ts'
import { caution } from '../../common/notice.ts'
import { abridged, joined } from '../../common/wording.ts'
import { hasLetter } from '../../data/cells/text.ts'
import { readCountHeader, readMeasureHeader } from '../../data/layout/header-words.ts'
import { isStudyNumberHeader, isThresholdHeader } from '../../data/layout/label-columns.ts'
import { quoted, rowList } from '../../data/wording.ts'
import { countStudies } from '../../engine/arms.ts'
import { namesIn } from '../options/options.ts'
import { columnIndex } from './columns.ts'
import { conditionOn } from './conditions.ts'
import { cutOffColumns, cutOffValues } from './cut-offs.ts'
import { accepts, placesOf, type DataDoubt, type JudgedRow, type Scene } from './doubts.ts'
import { cohortsOf, wholesIn } from './people.ts'

const MOST_OFFERED_VALUES = 3
/** Numbers tell rows apart only if they are a few codes, such as readers 1 and 2. Others may follow from the counts. */
const MOST_CODES = 5

function valuesIn(rows: readonly JudgedRow[], column: number): string[] {
  return [...new Set(rows.map(({ record }) => record.values[column]))]
}

function studiesOf(rows: JudgedRow[]): DataDoubt['studies'] {
  return [...groupBy(rows, ({ study }) => study)].map(([study, own]) => ({
    study,
    rows: [...new Set(own.map(({ row }) => row))].sort((a, b) => a - b),
  }))
}

/** The columns that may tell a study's rows apart, the likeliest first: the test, a cut-off, then those with fewest values. */
function labelColumns(rows: JudgedRow[], { table }: Scene): number[] {
  const ranked = table.columns.flatMap((name, column) => {
    if (column === table.testColumn) return { column, rank: -1 }
    if (isThresholdHeader(name)) return { column, rank: 0 }
    if (readCountHeader(name) || readMeasureHeader(name)) return []
    const values = valuesIn(rows, column)
    const areCodes = values.length <= MOST_CODES && values.length < rows.length && !isStudyNumberHeader(name)
    return values.some(hasLetter) || areCodes ? { column, rank: values.length } : []
  })
  return ranked.sort((a, b) => a.rank - b.rank).map(({ column }) => column)
}

/** Keeps the rows with these values, and those with none: a study of one row often has none. */
function keeping(label: string, kept: string[], column: number, rows: JudgedRow[], { table, options }: Scene): Offer {
  const values = valuesIn(rows, column)
  const others = values.filter((value) => value !== '' && !kept.includes(value))
  const named = kept.filter(Boolean)
  const keepsBlanks = values.includes('') && others.length > 0
  const left = rows.filter(({ record }) =>
    keepsBlanks ? !others.includes(record.values[column]) : named.includes(record.values[column]),
  )
  const lost = countStudies(rows) - countStudies(left)
  const choice = keepsBlanks
    ? { excludeif: [...options.excludeif, conditionOn(table, column, others)] }
    : { only: [...options.only, conditionOn(table, column, named)] }
  const isLastLevel = named.length < 2 && options.covariate !== null && columnIndex(table, options.covariate) === column
  const voided = isLastLevel ? namesIn('covariate') : []
  return {
    label: lost > 0 ? `${label}, from ${countStudies(left)} of the ${countStudies(rows)} studies` : label,
    options: { ...choice, ...Object.fromEntries(voided.map((name) => [name, ''])) },
  }
}

function waysApart(column: number, rows: JudgedRow[], scene: Scene): Offer[] {
  const { table, options } = scene
  const name = table.columns[column]
  const records = rows.map(({ record }) => record)
  const values = valuesIn(rows, column).filter(Boolean)
  const isCutOff = cutOffColumns(table, records).includes(column)
  const isSplit = options.byvar !== null || rows.some(({ test }) => test !== rows[0].test)
  const filled = rows.filter(({ record }) => record.values[column] !== '')
  // The ways that need a value in every row would leave most studies out.
  const isFilled = 2 * countStudies(filled) > countStudies(rows) && 2 * values.length <= filled.length
  const offers: (Offer | false)[] = [
    isCutOff &&
      options.covariate === null && {
        label: 'Use the model for several thresholds',
        options: cutOffValues(records, column, table),
      },
    ...(values.length <= MOST_OFFERED_VALUES && !isCutOff ? values : []).map((value) =>
      keeping(`Use only ${quoted(value)}`, [value], column, rows, scene),
    ),
    isFilled &&
      options.commonest === null && {
        label: `Use only the commonest ${isCutOff ? 'cut-off' : `value of ${quoted(name)}`}`,
        options: { commonest: name },
      },
    isFilled &&
      !isSplit && { label: `Analyse each ${isCutOff ? 'cut-off' : 'value'} on its own`, options: { byvar: name } },
    isFilled &&
      !isCutOff &&
      options.covariate === null &&
      values.length <= LIMITS.covariateLevels && { label: 'Compare them', options: { covariate: name } },
  ]
  return offers.filter((offer) => offer !== false)
}

function samePeople(sets: JudgedRow[][], rows: JudgedRow[], scene: Scene): DataDoubt[] {
  const columns = sets.length > 0 ? labelColumns(rows, scene) : []
  const byColumn = groupBy(sets, (set) => columns.find((column) => valuesIn(set, column).length > 1))
  return [...byColumn].map(([index, own]): DataDoubt => {
    const doubt = { code: 'same-people', studies: studiesOf(own.flat()) } as const
    const opening = 'The same people would be counted more than once: a study has'
    if (index === undefined) {
      return { ...doubt, finding: `${opening} rows of the same size, and no column tells them apart.`, offers: [] }
    }
    const column = scene.table.columns[index]
    const how = isThresholdHeader(column)
      ? `rows at several cut-offs (the column ${quoted(column)})`
      : `rows of the same size that differ in ${quoted(column)}`
    return { ...doubt, finding: `${opening} ${how}.`, offers: waysApart(index, rows, scene) }
  })
}

function wholesAndParts(
  found: { whole: JudgedRow; parts: JudgedRow[] }[],
  rows: JudgedRow[],
  scene: Scene,
): DataDoubt[] {
  const columns = found.length > 0 ? labelColumns(rows, scene) : []
  const byColumn = groupBy(found, ({ whole, parts }) =>
    columns.find((column) => !valuesIn(parts, column).includes(whole.record.values[column])),
  )
  return [...byColumn].map(([index, own]): DataDoubt => {
    const studies = studiesOf(own.flatMap(({ whole, parts }) => [whole, ...parts]))
    const doubt = { code: 'whole-and-parts', studies } as const
    const opening = 'A whole stands beside its own parts, so the same people would be counted twice:'
    if (index === undefined) {
      return { ...doubt, finding: `${opening} one row's counts are the sum of other rows of its study.`, offers: [] }
    }
    const column = scene.table.columns[index]
    const [wholeRows, partRows] = [own.map(({ whole }) => whole), own.flatMap((each) => each.parts)]
    const wholes = valuesIn(wholeRows, index)
    const parts = valuesIn(partRows, index).filter((value) => !wholes.includes(value))
    const named = (values: string[]): string[] => values.map((value) => (value ? quoted(value) : 'no value'))
    const finding = `${opening} in the column ${quoted(column)}, the counts for ${joined(named(wholes).slice(0, 3), 'or')} are the sum of those for ${abridged(named(parts), 4)}.`
    // Values that are in no sum stay either way: they may be of studies that gave only one part, or a single row.
    const allBut = (unwanted: string[]): string[] => valuesIn(rows, index).filter((value) => !unwanted.includes(value))
    const offers = [
      keeping('Use only the whole', allBut(parts), index, rows, scene),
      keeping('Use only the parts', allBut(wholes), index, rows, scene),
    ]
    return { ...doubt, finding, offers: parts.length > 0 ? offers : [] }
  })
}

/** The model tells apart the rows of different levels, and those that differ in what it adjusts for. */
function byLevel(rows: JudgedRow[]): JudgedRow[][] {
  return [...groupBy(rows, ({ level, adjusterLabels }) => JSON.stringify([level, adjusterLabels])).values()]
}

/** Of the studies that are `wanted`, in any of these groups. */
export function countedTwice(groups: JudgedRow[][], scene: Scene, isWanted: (study: string) => boolean): DataDoubt[] {
  // In the model for several thresholds a study is meant to have several rows, and it checks them itself.
  if (scene.options.threshold !== null) return []
  const studies = groups
    .flatMap((rows) => [...groupBy(rows, ({ study }) => study).values()])
    .filter((own) => own.length > 1 && isWanted(own[0].study))
  const wholes = studies.flatMap(wholesIn)
  const parts = new Set(wholes.flatMap((found) => found.parts))
  const sets = studies
    .flatMap((own) => byLevel(own.filter((row) => !parts.has(row))))
    .flatMap(cohortsOf)
    .filter((same) => same.length > 1)
  const rows = groups.flat()
  return [...wholesAndParts(wholes, rows, scene), ...samePeople(sets, rows, scene)]
}

/** One group's warnings: the doubts that were accepted, and repeated rows that seem to be of different people. */
export function repeatWarnings(rows: JudgedRow[], scene: Scene): Entry[] {
  if (scene.options.threshold !== null) return []
  const doubts = countedTwice([rows], scene, () => true)
  const accepted = countedTwice([rows], scene, accepts(scene.options)).map((doubt): Entry => {
    const message = `${doubt.finding.replace('would be', 'were').replace(/\.$/, '')}. This was accepted for ${abridged(placesOf(doubt), 5)}.`
    const paper = 'Some studies gave more than one result for the same people, and each was counted.'
    const [offer] = doubt.offers
    const advice = offer ? `${offer.label}, or keep one row for each study.` : 'Keep one row for the same people.'
    const rows = doubt.studies.flatMap((own) => own.rows)
    return caution(doubt.code, 'doubt', message, { paper, advice, rows, ...(offer && { offer }) })
  })
  const told = new Set(doubts.flatMap(({ studies }) => studies.map(({ study }) => study)))
  const repeats = [...groupBy(rows, ({ study, test }) => JSON.stringify([study, test])).values()]
    .flatMap((own) => (own.length > 1 && !told.has(own[0].study) ? byLevel(own) : []))
    .filter((same) => same.length > 1)
  if (repeats.length === 0) return accepted
  const studies = studiesOf(repeats.flat())
  const names = studies.map((own) => `"${own.study}" (${rowList(own.rows, 3)})`)
  const index = labelColumns(rows, scene).find(
    (column) => 2 * repeats.filter((same) => valuesIn(same, column).length > 1).length >= repeats.length,
  )
  const subject = studies.length === 1 ? 'A study has' : `${studies.length} studies have`
  const differing = index === undefined ? '' : `, differing in "${scene.table.columns[index]}"`
  const message = `${subject} more than one row for the same test and level${differing}, and a study's rows share its random effects: ${abridged(names, 5)}.`
  const paper = 'Some studies gave more than one result for a summary, so their participants may be counted twice.'
  const advice = 'Remove a row that counts the same people twice; give different cohorts different names.'
  return [
    ...accepted,
    caution('repeated-study', 'doubt', message, { paper, advice, rows: repeats.flat().map(({ row }) => row) }),
  ]
}
