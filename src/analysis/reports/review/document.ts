/** A review's manuscript and its supplement, as one document whose tables and figures can refer to each other. */
import { VERSION } from '../../../common/version.ts'
import { listed } from '../../../common/wording.ts'
import { paragraph } from '../../../document/blocks.ts'
import { referenceTo } from '../../../document/numbering.ts'
import type { Block, ReportDocument, Section } from '../../../document/types.ts'
import { Bibliography } from '../../answer/part.ts'
import { styledBlocks } from '../../answer/with-author-input.ts'
import type { NamedResult } from '../../sections/sroc-members.ts'
import { commonSrocs, srocOfAnalyses } from '../../sections/sroc-plot.ts'
import { comparisonBlocks, subgroupBlocks } from './differences.ts'
import { findingsOf } from './findings.ts'
import { methodsBlocks } from './methods.ts'
import { AuthorNotes } from './notes.ts'
import { resultsBlocks } from './results-table.ts'
import { ALL_STUDIES, groupsOf, type Item, itemsOf, type Review, withSensitivityAnalyses } from './review.ts'
import { sensitivityBlocks } from './sensitivity.ts'
import { includedStudies } from './studies.ts'
import { summaryOfFindings } from './summary-of-findings.ts'
import { supplementTables } from './supplement.ts'

export const REVIEW_TITLE = 'Results of the review'

/** More would hide each other. */
const MOST_ON_ONE_PLOT = 12
const MOST_WITHOUT_CONTENTS = 10

type Piece = [heading: string, blocks: Block[], title?: string | null]

export function staleMessage({ analyses }: Review): string | null {
  const stale = analyses.filter(({ isStale }) => isStale).map(({ name }) => name)
  if (stale.length === 0) return null
  return `The data have changed since ${listed(stale)} ${stale.length > 1 ? 'were' : 'was'} fitted. This report gives the results from the earlier data. Update ${stale.length > 1 ? 'them' : 'it'}.`
}

/** The author's own plots of several analyses; or, of a lone run's groups, one of them all. */
function sharedPlots({ plots = [], analyses }: Review, items: Item[]): Block[] {
  const drawn = (some: Item[]): NamedResult[] =>
    groupsOf(some).flatMap(({ name, context }) => (context.group.rows.length > 0 ? { ...context, name } : []))
  const all = drawn(items)
  const isOneRun = analyses.length === 1 && all.length > 1 && all.length <= MOST_ON_ONE_PLOT
  const chosen = plots.map((ids) =>
    drawn(withSensitivityAnalyses(items).filter(({ entry }) => ids.includes(entry.id ?? -1))),
  )
  const figures = [
    ...(isOneRun ? styledBlocks(all[0].run, commonSrocs(all)) : []),
    ...chosen.filter(({ length }) => length > 0).map((own, at) => srocOfAnalyses(own, `shared-sroc-plot-${at + 1}`)),
  ]
  return figures.flatMap((figure, at) => [
    paragraph(
      `${referenceTo(`shared-${at}`)} sets ${at < figures.length - chosen.length ? 'the' : 'related'} analyses on one plot.`,
    ),
    { ...figure, id: `shared-${at}` },
  ])
}

function sectionsOf(pieces: Piece[], inSupplement: boolean): Section[] {
  return pieces
    .filter(([, blocks]) => blocks.length > 0)
    .map(([heading, blocks, title = null], at) => ({
      id: `${inSupplement ? 'supplement' : 'review'}-${at}`,
      topic: 'answer',
      heading,
      title,
      blocks,
      inSupplement,
    }))
}

/** Write it twice, with `manuscriptOf` and `supplementOf`. */
export function reviewDocument(review: Review): ReportDocument {
  const items = itemsOf(review)
  const contexts = withSensitivityAnalyses(items).flatMap((item) => item.contexts)
  const [sources, notes] = [new Bibliography(), new AuthorNotes()]
  const isOnly = items.length === 1

  const studies = includedStudies(contexts, withSensitivityAnalyses(items).length, review)
  const results = [...resultsBlocks(items, notes), ...sharedPlots(review, items)]
  const findings = items.map((item, at) => ({
    item,
    ...findingsOf(item, `analysis-${at}`, isOnly, sources, notes.of(item)),
  }))
  const ofFindings = findings.map(({ item, main }): Piece =>
    isOnly ? ['Results', main] : ['Findings', main, item.name],
  )
  const ofKinds: Piece[] = [
    ['Comparisons of tests', comparisonBlocks(items)],
    ['Investigations of heterogeneity', subgroupBlocks(items)],
    ['Sensitivity analyses', sensitivityBlocks(items, notes)],
  ]
  const main: Piece[] = [
    ['Summary of findings', summaryOfFindings(items)],
    ['Included studies', studies.main],
    ['Results', results],
    ...(isOnly ? [...ofFindings, ...ofKinds] : [...ofKinds, ...ofFindings]),
    ['Methods', methodsBlocks(items, sources)],
    ['References', sources.list().map((text) => paragraph(text, 'reference'))],
  ]

  const tables = supplementTables(items, contexts)
  const supplement: Piece[] = [
    ['The studies', studies.supplement],
    ['Further measures of accuracy', tables.measures],
    ...findings.map(({ item, supplement: blocks }): Piece =>
      isOnly ? ['The analysis', blocks] : ['The analyses', blocks, item.name],
    ),
    ['Data', tables.data],
    ['Parameters', tables.parameters],
    ['Checks', tables.checks],
  ]
  return {
    title: review.title?.trim() || REVIEW_TITLE,
    subtitle: isOnly && items[0].name !== ALL_STUDIES ? items[0].name : '',
    producer: `DTA Companion ${VERSION}`,
    paper: review.paper ?? contexts[0]?.run.options.paper,
    comments: [staleMessage(review) ?? []].flat(),
    sections: [...sectionsOf(main, false), ...sectionsOf(supplement, true)],
  }
}

export function manuscriptOf(document: ReportDocument): ReportDocument {
  return { ...document, only: 'main' }
}

/** Null if nothing belongs in one. */
export function supplementOf(document: ReportDocument): ReportDocument | null {
  const { title, sections } = document
  const own = sections.filter(({ inSupplement }) => inSupplement)
  if (own.length === 0) return null
  return {
    ...document,
    title: `${title}: supplement`,
    only: 'supplement',
    hasContents: own.length > MOST_WITHOUT_CONTENTS,
  }
}
