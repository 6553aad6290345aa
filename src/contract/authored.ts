/** The forms of what the author adds to a project: see analysis/answer/author-input.ts. */
import * as z from 'zod/mini'
import { type Question, QUESTION_FIELDS, REVIEW_ID } from '../analysis/answer/author-input.ts'
import { GRADE_DOMAINS, GRADE_OUTCOMES } from '../data/quality/grade.ts'
import { DOMAIN_KINDS, type DomainKind, JUDGEMENTS } from '../data/quality/tools.ts'
import { STYLE_LIMITS } from '../document/plots/style.ts'
import { type Paper, PAPERS } from '../document/types.ts'
import { id } from './fields.ts'

function between([least, most]: readonly [number, number]): z.ZodMiniNumber<number> {
  return z.number().check(z.gte(least), z.lte(most))
}

const texts = z.array(z.string())
const range = z.tuple([between([0, 1]), between([0, 1])]).check(z.refine(([from, to]) => from < to))
const paper = z.enum(Object.keys(PAPERS) as Paper[])

const figureStyle = z.partial(
  z.strictObject({
    title: z.string().check(z.maxLength(STYLE_LIMITS.titleLength[1])),
    layers: z.record(z.string(), z.boolean()),
    sensitivity: range,
    specificity: range,
    symbolSize: between(STYLE_LIMITS.symbolSize),
    greyscale: z.boolean(),
    width: between(STYLE_LIMITS.millimetres),
    height: between(STYLE_LIMITS.millimetres),
    dpi: z.literal([300, 600]),
    order: z.string(),
    columns: texts,
    colouring: z.string(),
  }),
)

const grade = z.strictObject({
  outcome: z.enum(GRADE_OUTCOMES),
  domain: z.enum(GRADE_DOMAINS),
  steps: z.nullable(z.int().check(z.gte(0), z.lte(3))),
  reason: z.string(),
  of: z.optional(z.string()),
})

const presentation = z.partial(
  z.strictObject({
    prevalences: z.array(z.number().check(z.gt(0), z.lt(1))),
    figures: z.record(z.string(), figureStyle),
    questions: z.record(
      z.string(),
      z.partialRecord(z.enum(Object.keys(QUESTION_FIELDS) as (keyof Question)[]), z.string()),
    ),
    ratings: z.array(z.strictObject({ rows: texts, kind: z.string(), words: z.string(), grades: z.array(grade) })),
  }),
)

const judgements = z.strictObject({
  tool: z.optional(z.string()),
  domains: z.array(z.strictObject({ name: z.string(), kind: z.enum(Object.keys(DOMAIN_KINDS) as DomainKind[]) })),
  rows: z.array(
    z.strictObject({
      id: z.optional(z.string()),
      part: z.optional(z.string()),
      sheet: z.optional(z.string()),
      study: z.string(),
      test: z.nullable(z.string()),
      judgements: z.array(z.nullable(z.enum(JUDGEMENTS))),
    }),
  ),
})

const ticks = z.record(z.string().check(z.regex(/^\d+$/)), z.strictObject({ exclude: texts, excludeif: texts }))
const review = z.partial(
  z.strictObject({
    title: z.string(),
    paper,
    leftOut: z.array(id),
    keyAnalyses: z.array(id),
    plots: z.array(z.array(id)),
    characteristics: z.array(z.string()),
    words: z.record(z.string(), z.string()),
  }),
)

export const AUTHORED_CHANGE = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('review'), id: z.literal(REVIEW_ID), value: z.nullable(review) }),
  z.strictObject({ kind: z.literal('dataSet'), id, value: z.nullable(judgements) }),
  z.strictObject({ kind: z.literal('analysis'), id, value: z.nullable(presentation) }),
  z.strictObject({ kind: z.literal('run'), id, value: z.nullable(ticks) }),
])
