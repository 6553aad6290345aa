/** A RevMan 5 review (.rm5): its tests with their counts, and its analyses with where they stand in the file. */
import { SaxesParser, type SaxesTagPlain } from 'saxes'
import { InputError } from '../../common/input-error.ts'
import { cleanText } from '../cells/text.ts'
import { decodeText } from './decode.ts'
import { interventionReview, unsupportedFile } from './formats.ts'
import { refuseEntities } from './workbook-limits.ts'

export interface ReviewTest {
  id: string
  name: string
  /** `counts` is TP, FP, FN and TN, as written. */
  entries: { study: string; year: string; counts: string[] }[]
}

export interface Analysis {
  id: string
  name: string
  testIds: string[]
  pairedOnly: boolean
  hasSubgroups: boolean
  /** Each ANALYSIS_DATA, with where its start tag ends in the review's text. */
  data: { attributes: Record<string, string>; end: number }[]
  /** The end of NAME or of the last ANALYSIS_DATA, where another belongs. */
  insertAt: number | null
}

export interface Review {
  /** The file's. */
  name: string
  bytes: Buffer
  text: string
  tests: ReviewTest[]
  analyses: Analysis[]
  hasCovariates: boolean
  /** Each study's attributes, by its id. */
  studies: Map<string, Record<string, string>>
  /** An item has an entry for each study, by its id, and each group of tests. */
  qualityItems: { name: string; entries: { study: string; result?: string }[] }[]
}

const DEEPEST_ELEMENT = 200
const NOT_A_REVIEW = 'is not a RevMan 5 review. Choose a .rm5 file.'

/** A byte-order mark overrules the declaration, which editors leave as it was when they convert a file. */
function decodeXml(bytes: Buffer, name: string): string {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1]
  return decodeText(bytes, name, /^utf/i.test(declared ?? '') ? undefined : declared).text
}

function checkRoot({ name: element, attributes }: SaxesTagPlain, name: string): void {
  if (element !== 'COCHRANE_REVIEW') throw unsupportedFile(name, NOT_A_REVIEW)
  const type = attributes.TYPE ?? 'DIAGNOSTIC'
  if (type === 'DIAGNOSTIC') return
  if (type === 'INTERVENTION') throw interventionReview(name, 'an intervention review')
  throw unsupportedFile(
    name,
    `is a RevMan review of the type "${type.toLowerCase()}", which has no 2x2 tables. Open a diagnostic test accuracy review.`,
  )
}

/** Here and below, `path` holds the names of the open elements, the outermost first. */
function isIn(path: string[], ...names: string[]): boolean {
  return names.every((name, at) => path[path.length - names.length + at] === name)
}

/** `end` is where the tag ends in the review's text. */
function addElement(review: Review, path: string[], { name, attributes }: SaxesTagPlain, end: number): void {
  const { tests, analyses, qualityItems } = review
  const { ID: id = '', STUDY_ID: study = '' } = attributes
  if (name === 'STUDY') review.studies.set(id, attributes)
  else if (name === 'QUALITY_ITEM') qualityItems.push({ name: '', entries: [] })
  else if (name === 'QUALITY_ITEM_DATA_ENTRY' && study)
    qualityItems.at(-1)?.entries.push({ study, result: attributes.RESULT })
  else if (isIn(path, 'TESTS', 'TEST')) tests.push({ id, name: '', entries: [] })
  else if (isIn(path, 'TESTS', 'TEST', 'TEST_DATA', 'TEST_DATA_ENTRY')) {
    const counts = ['TP', 'FP', 'FN', 'TN'].map((count) => attributes[count] ?? '')
    tests.at(-1)?.entries.push({ study, year: '', counts })
  } else if (isIn(path, 'ANALYSES', 'ANALYSIS')) {
    const testIds = attributes.TESTS?.split(/\s+/).filter(Boolean) ?? []
    const pairedOnly = attributes.PAIRED_DATA_ONLY === 'YES'
    const hasSubgroups = (attributes.SUBGROUP_ANALYSIS ?? 'NONE') !== 'NONE'
    analyses.push({ id, name: '', testIds, pairedOnly, hasSubgroups, data: [], insertAt: null })
  } else if (isIn(path, 'ANALYSES', 'ANALYSIS', 'ANALYSIS_DATA')) analyses.at(-1)?.data.push({ attributes, end })
  else if (isIn(path, 'COVARIATES', name)) review.hasCovariates = true
}

function addText({ tests, analyses, qualityItems }: Review, path: string[], content: string): void {
  const owner = path[path.indexOf('NAME') - 1]
  const named = (
    owner === 'TEST' ? tests : owner === 'ANALYSIS' ? analyses : owner === 'QUALITY_ITEM' ? qualityItems : []
  ).at(-1)
  if (named) named.name += content
}

/** Ids become names, since an id is an escaped form of a name that may since have changed. */
function withNames(review: Review): Review {
  const taken = new Set<string>()
  for (const test of review.tests) {
    const name = cleanText(test.name) || test.id
    test.name = taken.has(name) ? `${name} (${test.id})` : name
    taken.add(name)
    for (const entry of test.entries) {
      const { NAME = entry.study, YEAR = '' } = review.studies.get(entry.study) ?? {}
      Object.assign(entry, { study: NAME, year: YEAR })
    }
  }
  for (const analysis of review.analyses) analysis.name = cleanText(analysis.name) || analysis.id
  return review
}

export function readReview(bytes: Buffer, name: string): Review {
  const text = decodeXml(bytes, name)
  if (!text.includes('<COCHRANE_REVIEW')) throw unsupportedFile(name, NOT_A_REVIEW)
  refuseEntities(text, name)
  const empty = { tests: [], analyses: [], hasCovariates: false, studies: new Map(), qualityItems: [] }
  const review: Review = { name, bytes, text, ...empty }
  const path: string[] = []
  const parser = new SaxesParser()
  const damaged = (detail: string): InputError =>
    new InputError(
      'damaged-file',
      `${name} is a RevMan 5 review, but is damaged at line ${parser.line} (${detail}). Open it in RevMan and save it again, or use a backup.`,
    )
  parser.on('error', (error) => {
    throw damaged(error.message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100))
  })
  parser.on('opentag', (tag) => {
    if (path.length === 0) checkRoot(tag, name)
    if (path.length === DEEPEST_ELEMENT) throw damaged('elements are nested too deeply')
    path.push(tag.name)
    addElement(review, path, tag, parser.position)
  })
  parser.on('text', (content) => addText(review, path, content))
  parser.on('cdata', (content) => addText(review, path, content))
  parser.on('closetag', () => {
    const analysis = review.analyses.at(-1)
    const isBeforeData = ['NAME', 'ANALYSIS_DATA'].some((element) => isIn(path, 'ANALYSES', 'ANALYSIS', element))
    if (analysis && isBeforeData) analysis.insertAt = parser.position
    path.pop()
  })
  parser.write(text).close()
  return withNames(review)
}
