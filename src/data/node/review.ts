import { SaxesParser, type SaxesTagPlain } from 'saxes'
import { InputError } from '../../common/input-error.ts'
import { cleanText } from '../cells/text.ts'
import { decodeText } from './decode.ts'
import { interventionReview, unsupportedFile } from './formats.ts'
import { refuseEntities } from './workbook-limits.ts'

/** A RevMan 5 review (.rm5): its tests with their counts, and its analyses with where they stand in the file. */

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
  text: string
  tests: ReviewTest[]
  analyses: Analysis[]
  hasCovariates: boolean
}

const DEEPEST_ELEMENT = 200
const NOT_A_REVIEW = 'is not a RevMan 5 review. Choose a .rm5 file.'

/** A byte-order mark overrules the declaration, which editors leave as it was when they convert a file. */
async function decodeXml(bytes: Buffer, name: string): Promise<string> {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1]
  return (await decodeText(bytes, name, /^utf/i.test(declared ?? '') ? undefined : declared)).text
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

/** Collects what matters as the parser walks the elements. */
class ReviewBuilder {
  readonly review: Review
  readonly studies = new Map<string, Record<string, string>>()
  private readonly path: string[] = []

  constructor(text: string) {
    this.review = { text, tests: [], analyses: [], hasCovariates: false }
  }

  get depth(): number {
    return this.path.length
  }

  open({ name, attributes }: SaxesTagPlain, end: number): void {
    const { tests, analyses } = this.review
    const { ID: id = '' } = attributes
    this.path.push(name)
    if (name === 'STUDY') this.studies.set(id, attributes)
    else if (this.isIn('TESTS', 'TEST')) tests.push({ id, name: '', entries: [] })
    else if (this.isIn('TESTS', 'TEST', 'TEST_DATA', 'TEST_DATA_ENTRY')) {
      const counts = ['TP', 'FP', 'FN', 'TN'].map((count) => attributes[count] ?? '')
      tests.at(-1)?.entries.push({ study: attributes.STUDY_ID ?? '', year: '', counts })
    } else if (this.isIn('ANALYSES', 'ANALYSIS')) {
      const testIds = attributes.TESTS?.split(/\s+/).filter(Boolean) ?? []
      const pairedOnly = attributes.PAIRED_DATA_ONLY === 'YES'
      const hasSubgroups = (attributes.SUBGROUP_ANALYSIS ?? 'NONE') !== 'NONE'
      analyses.push({ id, name: '', testIds, pairedOnly, hasSubgroups, data: [], insertAt: null })
    } else if (this.isIn('ANALYSES', 'ANALYSIS', 'ANALYSIS_DATA')) {
      analyses.at(-1)?.data.push({ attributes, end })
    } else if (this.isIn('COVARIATES', name)) this.review.hasCovariates = true
  }

  text(content: string): void {
    if (!this.path.includes('NAME')) return
    const owner = this.path[this.path.indexOf('NAME') - 1]
    const named =
      owner === 'TEST' ? this.review.tests.at(-1) : owner === 'ANALYSIS' ? this.review.analyses.at(-1) : null
    if (named) named.name += content
  }

  close(end: number): void {
    const analysis = this.review.analyses.at(-1)
    const isBeforeData = ['NAME', 'ANALYSIS_DATA'].some((name) => this.isIn('ANALYSES', 'ANALYSIS', name))
    if (analysis && isBeforeData) analysis.insertAt = end
    this.path.pop()
  }

  private isIn(...names: string[]): boolean {
    return names.every((name, at) => this.path[this.depth - names.length + at] === name)
  }
}

/** Ids become names, since an id is an escaped form of a name that may since have changed. */
function withNames({ review, studies }: ReviewBuilder): Review {
  const taken = new Set<string>()
  for (const test of review.tests) {
    const name = cleanText(test.name) || test.id
    test.name = taken.has(name) ? `${name} (${test.id})` : name
    taken.add(name)
    for (const entry of test.entries) {
      const { NAME = entry.study, YEAR = '' } = studies.get(entry.study) ?? {}
      Object.assign(entry, { study: NAME, year: YEAR })
    }
  }
  for (const analysis of review.analyses) analysis.name = cleanText(analysis.name) || analysis.id
  return review
}

export async function readReview(bytes: Buffer, name: string): Promise<Review> {
  const text = await decodeXml(bytes, name)
  if (!text.includes('<COCHRANE_REVIEW')) throw unsupportedFile(name, NOT_A_REVIEW)
  refuseEntities(text, name)
  const builder = new ReviewBuilder(text)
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
    if (builder.depth === 0) checkRoot(tag, name)
    if (builder.depth === DEEPEST_ELEMENT) throw damaged('elements are nested too deeply')
    builder.open(tag, parser.position)
  })
  parser.on('text', (content) => builder.text(content))
  parser.on('cdata', (content) => builder.text(content))
  parser.on('closetag', () => builder.close(parser.position))
  parser.write(text).close()
  return withNames(builder)
}
