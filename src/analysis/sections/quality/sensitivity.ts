/** Sensitivity analyses, each beside the analysis that it varies. They share studies, so there is no test between them. */
import { note, warning } from '../../../common/log.ts'
import type { Notice } from '../../../common/notice.ts'
import { abridged, counted, joined, listed, whole } from '../../../common/wording.ts'
import { draft, type Draft, illustration, numbers, paragraph, rowOf, table, texts } from '../../../document/blocks.ts'
import { MISSING } from '../../../document/format.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import type { Block, Row, Table } from '../../../document/types.ts'
import { excludedNames, lowRiskLabel, lowRiskRows } from '../../answer/judgements.ts'
import { ARM_NAMES, idOf } from '../../answer/names.ts'
import type { Context, Part, Sentence, Variant } from '../../answer/part.ts'
import type { Result } from '../../answer/result.ts'
import type { Group } from '../../answer/run.ts'
import { verdictOf } from '../../answer/verdict.ts'
import { accuracyCells, accuracyClause, limitsName } from '../../answer/wording.ts'
import type { Options } from '../../options/spec.ts'
import { srocFigure } from '../sroc-plot.ts'

const MOST_EXCLUDED_NAMED = 40

function tableRows(name: string, { group, answer }: Result, hasLevels: boolean, strong: boolean): Row[] {
  const lines = answer.summaries.map((each) => [each.where && each.name, whole(each.studies), ...accuracyCells(each)])
  if (lines.length === 0) lines.push(['', whole(group.studies), MISSING, MISSING])
  return lines.map(([level, ...cells], index) => ({
    ...rowOf([index === 0 ? name : null, ...(hasLevels ? [level] : []), ...cells]),
    strong,
  }))
}

/** What a reader must know of a variant that the table's numbers do not tell. */
function variantNotes(main: Context, { name, context }: Variant): Sentence[] {
  const { tone, title } = verdictOf(context)
  const lostLevels = main.answer.summaries.length > 1 && context.answer.summaries[0]?.label === null
  return [
    tone !== 'good' && `${name}. ${title}.`,
    lostLevels && `${name}: the studies that are left all have the same ${main.run.columns.covariate}.`,
    context.answer.summaries.length > 0 &&
      limitsName(context) !== limitsName(main) &&
      `${name}: ${limitsName(context)} intervals.`,
  ]
}

export function besideTable(main: Context): Table {
  const hasLevels = main.answer.summaries.some(({ where }) => where)
  const rows = [
    ...tableRows('All studies', main, hasLevels, true),
    ...main.variants.flatMap((variant) => tableRows(variant.name, variant.context, hasLevels, false)),
  ]
  const notes = main.variants.flatMap((variant) => variantNotes(main, variant))
  return table(
    `Sensitivity analyses beside the main analysis, with ${limitsName(main)} intervals`,
    [...texts('Analysis', ...(hasLevels ? ['Summary'] : [])), ...numbers('Studies', ...Object.values(ARM_NAMES))],
    rows,
    ['The main analysis is in bold. The others share its studies, so their differences are not tested.', ...notes],
  )
}

/** The variant's plot, with the main analysis dashed over it. */
export function variantFigure(main: Result, { key, context }: Pick<Variant, 'key'> & { context: Result }): Figure {
  return srocFigure(context, { label: 'All studies', result: main }, idOf(main.run, main.group, `${key}-plot`))
}

/** Nothing is said of a variant whose name already tells what it leaves out. */
function leftOutSentences(main: Result, variants: Variant[]): string {
  const sentences = variants.flatMap(({ name, context }) => {
    const names = excludedNames(main.group.rows, context.group.rows)
    if (context.group.rows.length === 0) return `${name}: no study is left.`
    if (names.length === 0) return `${name}: this leaves out no study.`
    return name === `Without ${joined(names)}`
      ? []
      : `${name}: this leaves out ${abridged(names, MOST_EXCLUDED_NAMED)}.`
  })
  return sentences.join(' ')
}

function sensitivityDrafts(main: Context): Draft[] {
  const { variants } = main
  if (variants.length === 0) return []
  const leftOut = leftOutSentences(main, variants)
  const plots = variants
    .filter(({ context }) => context.group.rows.length > 0)
    .map((variant): Block =>
      illustration(`${variant.name}, beside the summary of all the studies.`, variantFigure(main, variant)),
    )
  const opening = leftOut ? [paragraph(leftOut)] : []
  return [draft('sensitivity', 'robustness', null, [...opening, besideTable(main), ...plots])]
}

function inDomains({ lowriskin }: Options, { domains }: NonNullable<Group['lowRisk']>): string {
  if (lowriskin.length === 0 && domains[0]?.kind === 'bias') return 'in every domain'
  return `for ${listed(domains.map(lowRiskLabel))}`
}

export function lowRiskName(options: Options, lowRisk: NonNullable<Group['lowRisk']>): string {
  return `Low risk of bias ${inDomains(options, lowRisk)}`
}

function lowRiskNotices({ run, group }: Result): Notice[] {
  const { lowRisk } = group
  if (!lowRisk) return []
  const now =
    run.presented && run.quality && excludedNames(group.rows, lowRiskRows(run.quality, lowRisk.domains, group.rows))
  if (now && now.join() !== lowRisk.excluded.join()) {
    const message =
      'The judgements have changed since the analysis of the studies at low risk of bias, which is out of date.'
    const notice = warning('judgements-changed', message, 'Run the analysis again.')
    return [{ ...notice, paper: message, offer: { label: 'Run again', options: {} } }]
  }
  const where = inDomains(run.options, lowRisk)
  if (lowRisk.studies < 2) {
    const message = `${lowRisk.studies === 0 ? 'No study is' : 'Only one study is'} at low risk of bias ${where}, and a meta-analysis needs two.`
    return [warning('too-few-low-risk', message, 'Name the domains that matter most (lowriskin).')]
  }
  const failure = lowRisk.log.find(({ level }) => level !== 'warning')
  if (failure)
    return [warning('low-risk-failed', `The studies at low risk of bias could not be fitted. ${failure.message}`)]
  const studies = counted(lowRisk.studies, 'study', 'studies')
  return [note('low-risk', `Fitted again with the ${studies} at low risk of bias ${where}.`)]
}

function variantSentence({ name, context }: Variant): string {
  const { answer, group } = context
  const opening = `${name} (${counted(group.studies, 'study', 'studies')})`
  if (answer.summaries.length === 0) return `${opening}: there was no summary.`
  const clauses = answer.summaries.map(
    (each) => `${each.where && `${each.where.trim()}, `}${accuracyClause(context, each)}`,
  )
  return `${opening}: ${clauses.join('; ')}.`
}

export const SENSITIVITY_ANALYSES = {
  heading: 'Sensitivity analyses',
  notices: lowRiskNotices,
  furtherSentence: ({ variants }): Sentence =>
    variants
      .filter(({ key, context }) => key === 'low-risk' && context.group.studies > 1)
      .map(variantSentence)
      .join(' '),
  drafts: sensitivityDrafts,
  methods({ run, group }): Sentence[] {
    const { lowRisk, ticked } = group
    const which = [
      lowRisk && `with only the studies at low risk of bias ${inDomains(run.options, lowRisk)}`,
      ticked?.name.replace(/^W/, 'w'),
    ]
    return [
      (lowRisk ?? ticked) &&
        `To check the result we repeated the analysis ${joined(which.filter((each) => each !== undefined))}.`,
    ]
  },
  results: ({ variants }): Sentence[] => variants.map(variantSentence),
} satisfies Part
