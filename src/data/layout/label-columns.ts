import { isMissing, parseCount } from '../cells/numbers.ts'
import { hasLetter, hasYear, keyOf, mostly } from '../cells/text.ts'
import { type Doubt, type Given, LABEL_ROLES, type LabelRole } from '../reading.ts'
import { chosenColumns } from './column-questions.ts'

export type LabelColumns = Record<LabelRole, number | null>

/** Keys of headers, the likeliest first. */
const STUDY_NAMES = [
  /^(study(id|ids|name|names|label|identifier|ref|reference)?|studies|studlab|slab|studie|etude|estudi?o|studio|研究)$/,
  /^(included|primary)?(study|studies)(andyear|year|author|first|country.*year)/,
  /^(?!.*(contact|corresponding|conclusion|comment|country|email)).*(author|autor|auteur|作者)/,
  /^(identifier|citation|paper|article|publication|trial|id)(id|name|year)?$/,
]
/** "Reference" is as often the reference standard. */
const PERHAPS_STUDY = /^(names?|references?|refs?|source|label)(id|name|year)?$/
const STUDY_NUMBER = /^(study|trial|paper|article|ref|record)(no|nr|num|number|id|code|index)?$|^(id|sid|pmid|studid)$/
const YEAR =
  /^((publication|pub|study)?(year|yr)(of)?(publication|published|pub)?|jahr|annee|anno|ano|jaar|年份|发表年份)$/
const TEST_NAMES = [
  /^(index|diagnostic)?tests?(name|names|label)?$|^nameof(index)?test$/,
  /^(index|diagnostic)test(description|used|type|evaluated)|^test(type|used|description)$|^typeoftest$/,
]
const TEST_NUMBER = /^(index)?test(no|nr|num|number|id|code)?$/
/** These are as often a covariate, so they name the test only when a study gives several. */
const PERHAPS_TEST = /^(imaging)?(modality|assay|(bio)?marker|technique|index|tool|instrument)$/
/** Text that describes a study, and so does not name one. */
const DESCRIPTION =
  /^(country|region|location|setting|(study)?design|cutoff|threshold|subgroup|group|method|referencestandard|population|notes?|comments?)$|date$|^date|period$/

const THRESHOLD = /cutoff|cutpoint|cutvalue|threshold|seuil|schwelle|grenzwert|puntodecorte|阈值|截断值/
const LEAST_TEST_SET = 20

export function isThresholdHeader(name: string): boolean {
  return THRESHOLD.test(keyOf(name))
}

export function isStudyNumberHeader(name: string): boolean {
  return [STUDY_NUMBER, STUDY_NAMES[0]].some((pattern) => pattern.test(keyOf(name)))
}

export function isTestHeader(name: string): boolean {
  return [...TEST_NAMES, TEST_NUMBER].some((pattern) => pattern.test(keyOf(name)))
}

interface Column {
  index: number
  key: string
  values: string[]
  isText: boolean
}

function matching(columns: Column[], patterns: RegExp[]): Column[] {
  return patterns.flatMap((pattern) => columns.filter(({ key }) => pattern.test(key)))
}

function distinctPairs(first: string[], second: string[] = []): number {
  return new Set(first.map((value, at) => `${value}\n${second[at]}`)).size
}

function likeliestStudy(free: Column[], test?: Column): Column | undefined {
  const columns = free.filter((column) => column !== test)
  const texts = columns.filter(({ isText }) => isText)
  const isDated = ({ values }: Column): boolean => mostly(values, hasYear)
  // Taking a covariate for the name would merge studies: a name differs on most of a test's rows.
  const isVaried = ({ values }: Column): boolean =>
    distinctPairs(values, test?.values) * 2 > values.filter(Boolean).length
  const named = [
    ...matching(texts, STUDY_NAMES),
    ...matching(texts, [PERHAPS_STUDY]).filter((it) => isDated(it) || isVaried(it)),
  ]
  // An author alone can stand for several studies, so a name with its year is the better.
  const isAsFine = (column: Column): boolean =>
    column === named[0] || distinctPairs(column.values) * 2 > distinctPairs(named[0].values)
  if (named.length > 0) return named.find((column) => isDated(column) && isAsFine(column)) ?? named[0]
  const others = texts.filter(({ key }) => !DESCRIPTION.test(key) && !YEAR.test(key))
  const varied = others.filter(isVaried)
  return (
    varied.find(isDated) ?? matching(columns, [STUDY_NUMBER, STUDY_NAMES[0]])[0] ?? others.find(isDated) ?? varied[0]
  )
}

function likeliestYear(columns: Column[], study: Column): Column | undefined {
  if (!study.isText || mostly(study.values, hasYear)) return undefined
  return matching(columns, [YEAR]).find(({ values }) => mostly(values, hasYear))
}

/** Beside "Training", a column "Test" is the number of people in the test set. */
function holdsSizes({ key, values }: Column, totals: number[]): boolean {
  const numbers = values.map((value) => parseCount(value.replace(/^n ?= ?/i, ''), '.').value)
  const given = numbers.filter((number) => number !== null)
  if (2 * numbers.filter((number, at) => number === totals[at]).length > given.length) return true
  const areLarge = given.length > 0 && given.every((number) => number >= LEAST_TEST_SET)
  return key === 'test' && areLarge && 2 * new Set(given).size > values.length
}

function likeliestTest(columns: Column[], totals: number[]): Column | undefined {
  const texts = columns.filter(({ isText }) => isText)
  const named = [...matching(texts, TEST_NAMES), ...matching(columns, [TEST_NUMBER])]
  return named.find((column) => !holdsSizes(column, totals))
}

function testAmongRepeats(columns: Column[], studies: string[]): Column | undefined {
  const texts = columns.filter(({ isText }) => isText)
  return matching(texts, [PERHAPS_TEST]).find(({ values }) => distinctPairs(studies, values) > distinctPairs(studies))
}

/** The columns of the study's name, its year and the test, among `eligible`, unless the user has chosen. `totals` are the rows' sizes. */
export function findLabels(
  names: string[],
  rows: string[][],
  eligible: number[],
  given: Given,
  totals: number[] = [],
): { labels: LabelColumns; doubt: Doubt | null } {
  const { chosen, doubt } = chosenColumns(LABEL_ROLES, names, given)
  const labels: LabelColumns = { subject: null, yearcolumn: null, testcolumn: null, ...chosen }

  const columns = eligible.flatMap((index): Column | [] => {
    const values = rows.map((cells) => (isMissing(cells[index] ?? '') ? '' : cells[index]))
    return values.some(Boolean) ? { index, key: keyOf(names[index]), values, isText: mostly(values, hasLetter) } : []
  })
  const free = (): Column[] => columns.filter(({ index }) => !Object.values(labels).includes(index))
  const test = likeliestTest(free(), totals)
  if (given.testcolumn === undefined) labels.testcolumn = test?.index ?? null
  if (given.subject === undefined) {
    const study = likeliestStudy(free(), test)
    labels.subject = study?.index ?? null
    if (study && given.yearcolumn === undefined) labels.yearcolumn = likeliestYear(free(), study)?.index ?? null
  }
  const { subject, yearcolumn } = labels
  if (given.testcolumn === undefined && labels.testcolumn === null && subject !== null) {
    const studies = rows.map((cells) => `${cells[subject]} ${cells[yearcolumn ?? subject]}`)
    labels.testcolumn = testAmongRepeats(free(), studies)?.index ?? null
  }
  return { labels, doubt }
}
