/** A run as a document: each part's sections, for each group. */
import { counted } from '../../common/wording.ts'
import { entryCallout } from '../../document/blocks.ts'
import type { Figure } from '../../document/plots/figure.ts'
import type { ReportDocument, Section } from '../../document/types.ts'
import { groupingName, idOf } from '../answer/names.ts'
import type { Context } from '../answer/part.ts'
import { warningsAbout } from '../answer/rows.ts'
import type { Run } from '../answer/run.ts'
import { subjectOf } from '../answer/subject.ts'
import { styledBlocks } from '../answer/with-author-input.ts'
import type { ReportSection } from '../options/output.ts'
import type { Options } from '../options/spec.ts'
import { ANSWER } from '../sections/answer/answer.ts'
import { hasOwnFindings } from '../sections/consequences/consequences.ts'
import { overviewPlots, overviewTable } from '../sections/overview.ts'
import { contextOf, contextsOf } from './context.ts'
import { partsFor } from './parts.ts'
import { reviewDocument } from './review/document.ts'

export const REVIEW_SECTIONS: ReportSection[] = ['heterogeneity', 'comparison', 'consequences', 'writeup']

function sectionsOf(context: Context, prefix = ''): Section[] {
  const { run, group, parts } = context
  return (group.rows.length === 0 ? [ANSWER] : parts).flatMap((part) =>
    part
      .drafts(context)
      .filter(({ blocks }) => blocks.length > 0)
      .map(({ key, heading = part.heading, ...rest }) => ({
        id: idOf(run, group, key),
        heading: prefix + heading,
        ...rest,
      })),
  )
}

/** The window is for writing a review, so it offers that report unless the macro's was asked for, or is written by the run. */
export function reportInWindow({ given, options }: Pick<Run, 'given' | 'options'>): Options['report'] {
  return given.report || given.rfile || given.outfile || options.defaults === 'metadas' ? options.report : 'review'
}

/** One group with every optional section, for the window. */
export function screenSections(run: Run, groupIndex: number): Section[] {
  const shown = { ...run, options: { ...run.options, report: reportInWindow(run) } }
  return sectionsOf(contextOf(shown, run.groups[groupIndex]))
}

function reportSections(run: Run): Section[] {
  const { groups, options } = run
  // Whoever fits a network wants its pairs.
  const wanted = [
    ...(options.sections ?? []),
    ...(groups.some(({ design }) => design.variances.wanted === 'nested') ? ['comparison'] : []),
    ...(hasOwnFindings(run) ? ['consequences'] : []),
  ]
  const parts = partsFor(options).filter(({ section }) => !section || wanted.includes(section))
  const contexts = groups.map((group) => contextOf(run, group, parts))
  if (groups.length === 1) return sectionsOf(contexts[0])
  const blocks = [overviewTable(contexts), ...warningsAbout(run, null).map(entryCallout), ...overviewPlots(contexts)]
  const ofGroups = contexts.flatMap((context) => {
    const [first, ...rest] = sectionsOf({ ...context, hasOverview: true }, `${context.group.by}: `)
    return [{ ...first, newPage: true }, ...rest]
  })
  return [{ id: 'overview', topic: 'answer', heading: 'Overview', title: null, blocks }, ...ofGroups]
}

function subtitleOf(run: Run): string {
  const { groups, source } = run
  if (groups.length > 1) return `${counted(groups.length, 'analysis', 'analyses')}, by ${groupingName(run)} · ${source}`
  return [subjectOf(run, groups[0]), source].filter(Boolean).join(' · ')
}

/** For a review, it is the manuscript of a review of one analysis. */
export function buildDocument(run: Run): ReportDocument {
  const { report, mtitle: title } = run.options
  if (report === 'review') return reviewDocument({ title, analyses: [{ name: '', of: null, run }] })
  return {
    title,
    subtitle: subtitleOf(run),
    producer: `DTA Companion ${run.version}`,
    paper: run.options.paper,
    sections: reportSections(run).map((section) => ({ ...section, blocks: styledBlocks(run, section.blocks) })),
  }
}

export function findFigure(run: Run, id: string): Figure | undefined {
  const groupIndex = run.groups.findIndex((group) => id.startsWith(idOf(run, group, '')))
  const blocks =
    groupIndex < 0
      ? overviewPlots(contextsOf(run))
      : screenSections(run, groupIndex).flatMap((section) => section.blocks)
  return styledBlocks(run, blocks)
    .flatMap((block) => (block.kind === 'illustration' ? block.figures : []))
    .find((figure) => figure.id === id)
}
