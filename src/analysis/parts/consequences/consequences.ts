/** What the summary means for people who are tested. */
import { counted, whole } from '../../../common/wording.ts'
import {
  type Draft,
  draft,
  illustration,
  inChunks,
  numbers,
  paragraph,
  table,
  texts,
  unavailable,
  under,
} from '../../../document/blocks.ts'
import { capitalised, percent, percentWithLimits, withLimits } from '../../../document/format.ts'
import type { Block, Table } from '../../../document/types.ts'
import type { Consequence, Level } from '../../../engine/results.ts'
import { mainFit, whyNoSummary } from '../../group-facts.ts'
import { confidence, forLevel, idOf, levelName, poorMark } from '../../names.ts'
import { parsed, toItems, toProportion } from '../../options/fields.ts'
import { own } from '../../options/spec.ts'
import type { Context, Part } from '../../part.ts'
import type { Group, Run } from '../../run.ts'
import { accuracyClause } from '../answer/answer.ts'
import { OUTCOMES, wholePeople } from './per-thousand.ts'
import { peoplePicture, postTestPlot } from './plots.ts'

const PREVALENCES_IN_A_TABLE = 3

function peopleCell(level: Level, consequence: Consequence, cell: (typeof OUTCOMES)[number]['cell']): string {
  const estimate = wholePeople(consequence)[cell]
  const { lower, upper } = consequence.perThousand[cell]
  // Making the counts add up can move one past its rounded limit.
  const limits = {
    lower: lower === null ? null : Math.min(estimate, Math.round(lower)),
    upper: upper === null ? null : Math.max(estimate, Math.round(upper)),
  }
  return (
    withLimits({ estimate, ...limits }, whole) +
    poorMark(level, cell === 'tp' || cell === 'fn' ? 'sensitivity' : 'specificity')
  )
}

function findingsTable(run: Run, level: Level, consequences: Consequence[], of: string): Table {
  const rows = [
    ...OUTCOMES.map(({ cell, name, meaning }) => [
      name,
      meaning,
      ...consequences.map((each) => peopleCell(level, each, cell)),
    ]),
    ...(['ppv', 'npv'] as const).map((value) => [
      value === 'ppv' ? 'Positive predictive value' : 'Negative predictive value',
      value === 'ppv' ? 'Positives that are right' : 'Negatives that are right',
      ...consequences.map((each) => percentWithLimits(each[value]) + (each[value] ? poorMark(level) : '')),
    ]),
  ]
  const source = run.options.prevalence ? '' : ' are the quartiles of those in the studies, and'
  return table(
    `Summary of findings${of}: results for 1,000 people tested, with ${confidence(run)} confidence intervals`,
    [
      ...texts('Result', 'Meaning'),
      ...under('Prevalence', numbers(...consequences.map((each) => percent(each.prevalence)))),
    ],
    rows,
    [
      `From ${counted(level.region.studies, 'study', 'studies')}. ${capitalised(accuracyClause(run, level.summary, level.poorlyDetermined))}. The prevalences${source} are taken as known.`,
      ...(level.separated.length > 0
        ? [
            'A predictive value that rests on a sensitivity or specificity of 0% or 100% has no limits, and is not certain.',
          ]
        : []),
    ],
  )
}

function middleConsequence(level: Level): Consequence | undefined {
  const sorted = level.consequences?.toSorted((a, b) => a.prevalence - b.prevalence) ?? []
  return sorted[Math.floor((sorted.length - 1) / 2)]
}

function peopleSentence(consequence: Consequence): string {
  const { tp, fn, fp, tn } = wholePeople(consequence)
  return `Of 1,000 people tested at a prevalence of ${percent(consequence.prevalence)}, ${tp + fn} would have the condition, and the test would find ${tp} of them and miss ${fn}. Of the ${whole(fp + tn)} without it, ${fp} would wrongly test positive.`
}

function levelBlocks(run: Run, group: Group, level: Level, index: number): Block[] {
  const middle = middleConsequence(level)
  if (!middle)
    return [
      unavailable('results for 1,000 people', 'They need both a sensitivity and a specificity, and a prevalence.'),
    ]
  const of = forLevel(run, level)
  const doubt = poorMark(level) ? ' This rests on a poorly determined summary.' : ''
  return [
    paragraph(peopleSentence(middle) + doubt),
    ...inChunks(level.consequences ?? [], PREVALENCES_IN_A_TABLE).map((chunk) => findingsTable(run, level, chunk, of)),
    illustration(
      `Expected results${of} in 1,000 people at a prevalence of ${percent(middle.prevalence)}. Orange symbols are people with the condition, and squares are positive results.${doubt}`,
      peoplePicture(idOf(run, group, `people-picture-${index}`), middle),
    ),
    illustration(
      `The probability of the condition before and after the test${of}, with ${confidence(run)} confidence bands where they can be estimated. Symbols mark the prevalences in the table; a useless test would lie on the diagonal.${doubt}`,
      postTestPlot(idOf(run, group, `post-test-plot-${index}`), level),
    ),
  ]
}

function consequenceDrafts({ run, group }: Context): Draft[] {
  const reason = whyNoSummary(group)
  if (reason) return [draft('consequences', 'consequences', null, [unavailable('results for 1,000 people', reason)])]
  return (mainFit(group)?.levels ?? []).map((level, index) =>
    draft(
      `consequences-${index}`,
      'consequences',
      level.label === null ? null : levelName(run, level),
      levelBlocks(run, group, level, index),
    ),
  )
}

export const CONSEQUENCES = {
  heading: 'What the result means for people tested',
  section: 'consequences',
  options: {
    prevalence: own(
      'output',
      parsed('numbers', (value) => [...new Set(toItems(value).map(toProportion))]),
      'Prevalences',
      "Proportions, such as 0.05, 0.2, at which to report predictive values; by default the quartiles of the studies'.",
    ),
  },
  drafts: consequenceDrafts,
} satisfies Part
