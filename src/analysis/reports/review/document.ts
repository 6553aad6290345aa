/** One report for a review, in the order of a Cochrane review's results. */
import { VERSION } from '../../../common/version.ts'
import { counted, joined, listed } from '../../../common/wording.ts'
import { paragraph } from '../../../document/blocks.ts'
import type { Block, Callout, Paragraph, ReportDocument, Section } from '../../../document/types.ts'
import { Bibliography, type Part } from '../../answer/part.ts'
import { pooledSummaries } from '../../answer/result.ts'
import { styledBlocks } from '../../answer/with-author-input.ts'
import { ANSWER } from '../../sections/answer/answer.ts'
import { CONSEQUENCES, findingsBlocks } from '../../sections/consequences/consequences.ts'
import { overviewPlots, overviewTable } from '../../sections/overview.ts'
import { CERTAINTY, certaintyTables } from '../../sections/quality/certainty.ts'
import { besideTable, leftOutSentences, SENSITIVITY_ANALYSES } from '../../sections/quality/sensitivity.ts'
import { STUDY_QUALITY } from '../../sections/quality/study-quality.ts'
import { WRITE_UP } from '../../sections/writeup.ts'
import { contextsOf } from '../context.ts'
import { type Finding, findingsOf, type Review } from './review.ts'
import { judgedTogether, qualityBlocksOf, studiesBlocks } from './studies.ts'

export const REVIEW_TITLE = 'Results of the review'

/** These have sections of their own. */
const TOLD_ELSEWHERE: Part[] = [STUDY_QUALITY, SENSITIVITY_ANALYSES]
const SHOWN_ELSEWHERE: Part[] = [...TOLD_ELSEWHERE, CONSEQUENCES, CERTAINTY, WRITE_UP]

type Piece = Pick<Section, 'heading' | 'title' | 'blocks' | 'newPage'>

export function staleMessage({ analyses }: Review): string | null {
  const stale = analyses.filter(({ isStale }) => isStale).map(({ name, runName }) => `"${name}" (${runName})`)
  if (stale.length === 0) return null
  return `The data have changed since ${joined(stale)} ${stale.length > 1 ? 'were' : 'was'} run. This report gives the results from the earlier data. Run ${stale.length > 1 ? 'them' : 'it'} again.`
}

function notesForAuthors(review: Review): Callout[] {
  const stale = staleMessage(review)
  const reminder =
    'PRISMA-DTA also asks for a flow diagram of the search (item 17) and the characteristics of each study (item 18), which this report cannot give.'
  return [
    ...(stale ? [{ kind: 'notice', tone: 'problem', title: 'Out of date', text: stale } as const] : []),
    { kind: 'notice', tone: 'neutral', title: 'For the authors to add', text: reminder },
  ]
}

/** The paragraph for a paper takes the place of the one-sentence answer. */
function analysisBlocks({ main }: Finding, sources: Bibliography): Block[] {
  const { run, group, parts } = main
  const told = parts.filter((part) => !TOLD_ELSEWHERE.includes(part))
  const results = told.flatMap((part) => part.results?.(main, sources) ?? []).filter(Boolean)
  const drafts = (group.rows.length === 0 ? [ANSWER] : parts.filter((part) => !SHOWN_ELSEWHERE.includes(part))).flatMap(
    (part) => part.drafts(main),
  )
  const blocks = drafts.flatMap((each) => (each.isDetail ? [] : each.blocks))
  const isAnswer = (block: Block): boolean => block.kind === 'paragraph' && block.role === 'lead'
  const isWorded = pooledSummaries(main.answer).length > 0
  return styledBlocks(
    run,
    isWorded ? [paragraph(results.join(' ')), ...blocks.filter((block) => !isAnswer(block))] : blocks,
  )
}

function analysisPieces(findings: Finding[], sources: Bibliography): Piece[] {
  return findings.flatMap((finding) => {
    const { analysis, main, name } = finding
    const { run } = analysis
    const isFirstOfSeveral = run.groups.length > 1 && main.group === run.groups[0]
    const contexts = isFirstOfSeveral ? contextsOf(run) : []
    const overview = isFirstOfSeveral ? [overviewTable(contexts), ...styledBlocks(run, overviewPlots(contexts))] : []
    return [
      { heading: `Overview: ${analysis.name}`, title: null, newPage: true, blocks: overview },
      { heading: `Results: ${name}`, title: null, newPage: true, blocks: analysisBlocks(finding, sources) },
    ]
  })
}

function sensitivityBlocks(findings: Finding[]): Block[] {
  const families = findings.filter(({ variants }) => variants.length > 0)
  if (families.length === 0) return []
  const outdated = families.flatMap(({ name, main }) =>
    main.notices
      .filter(({ code }) => code === 'judgements-changed')
      .map(({ message }): Callout => ({ kind: 'notice', tone: 'problem', title: name, text: message })),
  )
  const sentences = families.flatMap(({ name, main, variants }) => {
    const text = leftOutSentences(main, variants)
    return text ? paragraph(findings.length > 1 ? `${name}. ${text}` : text) : []
  })
  return [...sentences, ...outdated, besideTable(families)]
}

/** What holds for every analysis is said once, and the rest under each analysis's name. */
function methodsBlocks(review: Review, findings: Finding[], sources: Bibliography): Paragraph[] {
  const fitted = findings.filter(({ main }) => main.group.studies > 1)
  const sentences = fitted.map(({ main, variants }) => {
    const own = main.parts.flatMap((part) => part.methods?.(main, sources) ?? [])
    const saved = variants.filter(({ key }) => key === 'saved').map(({ name }) => name)
    const repeated = saved.length > 0 && `We repeated the analysis with studies left out (${listed(saved)}).`
    return [...own, repeated].filter((each) => typeof each === 'string' && each !== '') as string[]
  })
  const common = (sentences[0] ?? []).filter((each) => sentences.every((own) => own.includes(each)))
  const rest = new Map<string, string[]>()
  sentences.forEach((own, index) => {
    const text = own.filter((each) => !common.includes(each)).join(' ')
    if (text) rest.set(text, [...(rest.get(text) ?? []), fitted[index].name])
  })
  const versions = joined([...new Set(review.analyses.map(({ run }) => run.version))])
  return [
    paragraph([...common, `Analyses were done in DTA Companion ${versions}.`].join(' ')),
    ...[...rest].map(([text, names]) => paragraph(`For ${listed(names, Infinity)}: ${text}`)),
  ]
}

/** What is common is told first, so a first draft shows in what order the sources come to be cited. */
function citedInOrder(write: (sources: Bibliography) => Paragraph[], sources: Bibliography): Paragraph[] {
  const trial = new Bibliography()
  const citations = write(trial).flatMap(({ text }) => text.match(/(?<=\[)[\d, ]+(?=\])/g) ?? [])
  sources.cite(
    ...citations.flatMap((each) => each.split(',')).flatMap((number) => trial.cited[Number(number) - 1] ?? []),
  )
  return write(sources)
}

export function reviewDocument(review: Review): ReportDocument {
  const findings = findingsOf(review)
  const sources = new Bibliography()
  const judged = judgedTogether(findings)
  const qualityTitle = (own: Finding[]): string | null =>
    judged.length > 1 ? joined([...new Set(own.map(({ analysis }) => analysis.name))]) : null
  const pieces: Piece[] = [
    {
      heading: 'The studies',
      title: null,
      newPage: true,
      blocks: [...notesForAuthors(review), ...studiesBlocks(findings)],
    },
    ...judged.map((own) => ({
      heading: 'Quality of the studies',
      title: qualityTitle(own),
      blocks: qualityBlocksOf(own),
    })),
    ...findings.map(({ name, main }) => ({
      heading: 'Summary of findings',
      title: findings.length > 1 ? name : null,
      blocks: [...findingsBlocks(main), ...certaintyTables(main)],
    })),
    ...analysisPieces(findings, sources),
    { heading: 'Sensitivity analyses', title: null, blocks: sensitivityBlocks(findings) },
    { heading: 'Methods', title: null, blocks: citedInOrder((each) => methodsBlocks(review, findings, each), sources) },
    { heading: 'References', title: null, blocks: sources.list().map((text) => paragraph(text, 'reference')) },
  ]
  const dataSets = [...new Set(review.analyses.map(({ dataSet }) => dataSet.name))]
  return {
    title: review.title?.trim() || REVIEW_TITLE,
    subtitle: `${counted(review.analyses.length, 'analysis', 'analyses')} of ${joined(dataSets)}`,
    producer: `DTA Companion ${VERSION}`,
    paper: review.paper ?? review.analyses[0]?.run.options.paper,
    hasContents: true,
    sections: pieces
      .filter(({ blocks }) => blocks.length > 0)
      .map((piece, index) => ({ id: `review-${index}`, topic: 'answer', ...piece })),
  }
}
