/** The order of the document: the answer, then the guide's output (its section 4.2.2 d), then the further sections. */
import { counted } from '../common/wording.ts'
import type { Draft } from '../document/blocks.ts'
import { capitalised } from '../document/format.ts'
import type { Figure } from '../document/plots/figure.ts'
import type { ReportDocument, Section } from '../document/types.ts'
import type { Fit } from '../engine/results.ts'
import { concerns, decisiveFit, reportedFits, roleOf } from './group-facts.ts'
import { groupingName, idOf, modelName } from './names.ts'
import { REPORT_SECTIONS, type ReportSection } from './options/specs.ts'
import { alternativeDrafts } from './parts/alternatives.ts'
import { answerDraft, entryNotice } from './parts/answer.ts'
import { pairDrafts, trendDrafts } from './parts/comparison.ts'
import { consequenceDrafts } from './parts/consequences/consequences.ts'
import { diagnosticDrafts } from './parts/diagnostics.ts'
import { heterogeneityDrafts } from './parts/heterogeneity.ts'
import { informationDrafts } from './parts/information.ts'
import { fittingDrafts } from './parts/model-output/fitting.ts'
import { basicMeasureDrafts, covariateMeasureDrafts } from './parts/model-output/measures.ts'
import { coefficientDrafts, parameterDrafts } from './parts/model-output/parameters.ts'
import { overviewPlot, overviewTable } from './parts/overview.ts'
import { robustnessDrafts } from './parts/robustness.ts'
import { forestDraft, predictionDrafts, randomEffectDrafts } from './parts/studies.ts'
import { writeupDrafts } from './parts/writeup.ts'
import type { Group, Run } from './run.ts'
import { otherConcerns } from './verdict.ts'

type Part = [heading: string, drafts: Draft[]]

function keyedBy(group: Group, fit: Fit, drafts: Draft[]): Draft[] {
  return drafts.map((each) => ({ ...each, key: `${roleOf(group, fit)}-${each.key}` }))
}

function fitPart(run: Run, group: Group, fit: Fit): Part {
  const name = capitalised(modelName(fit))
  const fitting = fittingDrafts(run, group, fit)
  const eachStudy = [...predictionDrafts(run, group, fit), ...randomEffectDrafts(run, group, fit)]
  if (fit !== group.covariate) {
    const drafts = [
      ...fitting,
      ...parameterDrafts(run, fit),
      ...basicMeasureDrafts(run, fit),
      ...(fit === decisiveFit(group) ? [] : alternativeDrafts(run, group, fit)),
      ...eachStudy,
    ]
    return [group.covariate ? `${name} without the covariate` : name, keyedBy(group, fit, drafts)]
  }
  const drafts = [
    ...fitting,
    ...coefficientDrafts(run, group, fit),
    ...eachStudy,
    ...parameterDrafts(run, fit),
    ...covariateMeasureDrafts(run, fit),
    ...trendDrafts(run, group, fit),
  ]
  return [`${name} with covariate ${run.columns.covariate}`, keyedBy(group, fit, drafts)]
}

function partsOf(run: Run, group: Group, wanted: ReportSection[], entries: Run['log']): Part[] {
  const answer = answerDraft(run, group, entries)
  if (group.rows.length === 0) return [['Summary', [answer]]]
  const fits = reportedFits(run, group)
  const optional = (section: ReportSection, drafts: () => Draft[]): Draft[] =>
    wanted.includes(section) ? drafts() : []
  return [
    ['Summary', [answer, ...alternativeDrafts(run, group, decisiveFit(group))]],
    ['The studies', [forestDraft(run, group)]],
    ['The analysis', informationDrafts(run, group)],
    ...fits.map((fit) => fitPart(run, group, fit)),
    [
      'Every pair of levels',
      optional('comparison', () => (run.columns.covariate === null ? [] : pairDrafts(run, group))),
    ],
    ['Heterogeneity and area under the curve', optional('heterogeneity', () => heterogeneityDrafts(run, group))],
    ['Robustness', robustnessDrafts(run, group)],
    ['What the result means for people tested', optional('consequences', () => consequenceDrafts(run, group))],
    ['Text for a paper', optional('writeup', () => writeupDrafts(run, group, wanted.includes('heterogeneity')))],
    ['Numerical checks', fits.flatMap((fit) => keyedBy(group, fit, diagnosticDrafts(run, group, fit)))],
  ]
}

function placed(run: Run, group: Group, parts: Part[], prefix = ''): Section[] {
  return parts.flatMap(([heading, drafts]) =>
    drafts
      .filter(({ blocks }) => blocks.length > 0)
      .map(({ key, ...rest }) => ({ id: idOf(run, group, key), part: prefix + heading, ...rest })),
  )
}

/** A group's own warnings, after those about the whole run. */
function allConcerns(run: Run, group: Group): Run['log'] {
  return [...(group.by === null ? [] : concerns(run, null)), ...otherConcerns(run, group)]
}

/** One group with every optional section, for the window. */
export function screenSections(run: Run, groupIndex: number): Section[] {
  const group = run.groups[groupIndex]
  return placed(
    run,
    group,
    partsOf(run, group, Object.keys(REPORT_SECTIONS) as ReportSection[], allConcerns(run, group)),
  )
}

function reportSections(run: Run): Section[] {
  const { groups, options } = run
  // Whoever gives prevalences wants the section that uses them.
  const wanted: ReportSection[] = [
    ...(options.sections ?? []),
    ...(options.prevalence ? ['consequences' as const] : []),
  ]
  if (groups.length === 1) return placed(run, groups[0], partsOf(run, groups[0], wanted, allConcerns(run, groups[0])))
  const blocks = [overviewTable(run), ...concerns(run, null).map(entryNotice), ...overviewPlot(run)]
  return [
    { id: 'overview', topic: 'answer', part: 'Overview', title: null, blocks },
    ...groups.flatMap((group) => {
      const [first, ...rest] = placed(
        run,
        group,
        partsOf(run, group, wanted, otherConcerns(run, group)),
        `${group.by}: `,
      )
      return [{ ...first, newPage: true }, ...rest]
    }),
  ]
}

function subtitleOf(run: Run): string {
  const { groups, source } = run
  const [{ test, by }] = groups
  if (groups.length > 1) return `${counted(groups.length, 'analysis', 'analyses')}, by ${groupingName(run)} · ${source}`
  return [...new Set([test, by, source])].filter((name) => name !== null).join(' · ')
}

export function buildDocument(run: Run): ReportDocument {
  return {
    title: run.options.mtitle,
    subtitle: subtitleOf(run),
    producer: `DTA Companion ${run.version}`,
    sections: reportSections(run),
  }
}

export function findFigure(run: Run, id: string): Figure | undefined {
  const groupIndex = run.groups.findIndex((group) => id.startsWith(idOf(run, group, '')))
  if (groupIndex < 0) return undefined
  return screenSections(run, groupIndex)
    .flatMap((section) => section.blocks)
    .flatMap((block) => (block.kind === 'illustration' ? block.figures : []))
    .find((figure) => figure.id === id)
}
