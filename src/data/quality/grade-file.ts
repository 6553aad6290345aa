/** A file of GRADE judgements: a row for each, a row for each outcome, or a row for each domain. */
import { InputError } from '../../common/input-error.ts'
import { joined } from '../../common/wording.ts'
import type { Arm } from '../../engine/types.ts'
import { isMissing } from '../cells/numbers.ts'
import { keyOf } from '../cells/text.ts'
import { findSideTable, type SideTable } from '../side-table.ts'
import type { DataSet } from '../table.ts'
import { quoted } from '../wording.ts'
import { type Grade, GRADE_DOMAINS, GRADE_OUTCOMES, gradeAnswers, type GradeDomain } from './grade.ts'

const FIELDS = {
  outcome: /^(outcome|measure)s?$/,
  domain: /^(grade)?(domain|factor|criterion)s?$/,
  steps: /^(steps?(down)?|judge?ments?|ratings?|assessment|downgraded?(by)?|levels(down)?)$/,
  of: /^((index)?test|group|level)$/,
}
const REASON = /reasons?|explanations?|rationale|justification|comments?|(foot)?notes?|why/
const OUTCOMES: Record<Arm, RegExp> = {
  sensitivity: /^(sens|se$|truepos|falseneg|tp(fn)?$|fn$)/,
  specificity: /^(spec|sp$|trueneg|falsepos|tn(fp)?$|fp$)/,
}
const DOMAINS: Record<GradeDomain, RegExp> = {
  'risk of bias': /^(riskofbias|rob$|(study)?limitations)/,
  indirectness: /^indirect/,
  inconsistency: /^inconsisten/,
  imprecision: /^imprecis/,
  'publication bias': /^(pub(lication)?|reporting|dissemination)bias/,
}
/** By the steps down. What follows is a reason, or the letter of a footnote. */
const ANSWERS = [
  '[-−]?0(?:[.,]0+)?|not? serious|none|no|undetected|not (?:detected|suspected)',
  '[-−]?1(?:[.,]0+)?|serious|(?:publication bias )?strongly suspected',
  '[-−]?2(?:[.,]0+)?|very serious',
  '[-−]?3(?:[.,]0+)?|extremely serious',
].map(
  (words) =>
    new RegExp(
      String.raw`^(?:${words})(?: ?[a-h](?:,[a-h])*|[*†‡\p{Lm}\p{No},]+|\.| ?\((.*)\)|(?:[:;]|, | [-–—]) ?(.*))?$`,
      'iu',
    ),
)

/** A column of judgements. What its heading does not say, each row does. */
interface Judging {
  column: number
  outcome?: Arm
  domain?: GradeDomain
}

function named<Name extends string>(patterns: Record<Name, RegExp>, text: string): Name | undefined {
  return (Object.keys(patterns) as Name[]).find((name) => patterns[name].test(keyOf(text)))
}

function fieldColumn({ header }: SideTable, field: keyof typeof FIELDS): number {
  return header.cells.findIndex((heading) => FIELDS[field].test(keyOf(heading)))
}

/** By its heading, else by its first cell. */
function namingColumn(table: SideTable, field: 'outcome' | 'domain'): number {
  const headed = fieldColumn(table, field)
  const patterns: Record<string, RegExp> = field === 'outcome' ? OUTCOMES : DOMAINS
  return headed >= 0 ? headed : (table.rows[0]?.cells.findIndex((cell) => named(patterns, cell)) ?? -1)
}

function judgingColumns(table: SideTable): Judging[] {
  const [hasOutcome, hasDomain] = (['outcome', 'domain'] as const).map((field) => namingColumn(table, field) >= 0)
  if (hasOutcome && hasDomain) return [{ column: fieldColumn(table, 'steps') }].filter(({ column }) => column >= 0)
  return table.header.cells.flatMap((heading, column): Judging | [] => {
    if (REASON.test(keyOf(heading))) return []
    const [outcome, domain] = [named(OUTCOMES, heading), named(DOMAINS, heading)]
    return hasOutcome && domain ? { column, domain } : hasDomain && outcome ? { column, outcome } : []
  })
}

/** One that names the judgement's column; else a bare "Reason" straight after it, or the only one. */
function reasonColumn({ header }: SideTable, { column, outcome, domain }: Judging): number {
  const reasons = header.cells.flatMap((heading, at) =>
    REASON.test(keyOf(heading)) ? { at, of: keyOf(heading).replace(REASON, '').replace(/^for/, '') } : [],
  )
  const isOwn = (of: string): boolean =>
    domain ? named(DOMAINS, of) === domain : outcome ? named(OUTCOMES, of) === outcome : true
  const bare = reasons.filter(({ of }) => of === '')
  const own =
    reasons.find(({ of }) => isOwn(of)) ?? (bare.length === 1 ? bare[0] : bare.find(({ at }) => at === column + 1))
  return own?.at ?? -1
}

function gradesIn(table: SideTable): { row: number; grade: Grade }[] {
  const judging = judgingColumns(table)
  const [outcomes, domains, subjects] = [
    namingColumn(table, 'outcome'),
    namingColumn(table, 'domain'),
    fieldColumn(table, 'of'),
  ]
  let last: string[] = []
  return table.rows.flatMap(({ row, cells: written }) => {
    const isBlank = judging.every(({ column }) => written[column] === '')
    // An outcome is often written once, for the rows below it too; its test goes with it.
    const goesOn = outcomes >= 0 && written[outcomes] === ''
    const cells = written.map((cell, at) =>
      goesOn && (at === outcomes || at === subjects) ? cell || (last[at] ?? '') : cell,
    )
    last = cells
    const refuse = (column: number, allowed: readonly string[]): never => {
      const place = `${table.place}, row ${row}, column ${quoted(table.header.cells[column])}`
      throw new InputError(
        'bad-grade',
        `${place}: ${quoted(cells[column])} is not allowed. Write ${joined(allowed, 'or')}.`,
      )
    }
    return judging.flatMap((each) => {
      const knownOutcome = each.outcome ?? named(OUTCOMES, cells[outcomes])
      const knownDomain = each.domain ?? named(DOMAINS, cells[domains])
      const isRating = /^(overall|certainty|quality)/i.test(cells[domains] ?? '')
      if (isRating || (isBlank && !(knownOutcome && knownDomain))) return []
      const outcome = knownOutcome ?? refuse(outcomes, GRADE_OUTCOMES)
      const domain = knownDomain ?? refuse(domains, GRADE_DOMAINS)
      const text = cells[each.column].replace(new RegExp(` (${domain}|concerns?|limitations)`, 'i'), '')
      const steps = isMissing(text) ? null : ANSWERS.findIndex((pattern) => pattern.test(text))
      if (steps === -1 || (steps === 3 && domain !== 'imprecision')) {
        refuse(
          each.column,
          gradeAnswers(domain).map((answer, down) => `${answer} (${down})`),
        )
      }
      const remark =
        steps === null
          ? undefined
          : ANSWERS[steps]
              .exec(text)
              ?.slice(1)
              .find((part) => /\p{L}{2}/u.test(part ?? ''))
      const column = reasonColumn(table, each)
      // One reason for a whole row is about what was rated down.
      const isShared = judging.filter((other) => reasonColumn(table, other) === column).length > 1
      const reason = remark ?? (isShared && !steps ? '' : (cells[column] ?? ''))
      return { row, grade: { outcome, domain, steps, reason, ...(cells[subjects] && { of: cells[subjects] }) } }
    })
  })
}

export function readGrades(dataSet: DataSet): Grade[] {
  const table = findSideTable(dataSet, (each) => judgingColumns(each).length)
  const found = table ? gradesIn(table) : []
  if (!table || found.length === 0) {
    throw new InputError(
      'bad-grade',
      `${dataSet.name} holds no GRADE judgements. It needs the columns outcome, domain, judgement and reason; or a row for each outcome and a column for each domain.`,
    )
  }
  const kept = new Map<string, (typeof found)[number]>()
  for (const each of found) {
    const { outcome, domain, of, steps } = each.grade
    const key = [outcome, domain, of?.toLowerCase()].join()
    const earlier = kept.get(key)
    // The true positives and the false negatives are both sensitivity's, and may each have a row.
    if (!earlier || earlier.grade.steps === null) kept.set(key, each)
    else if (steps !== null && steps !== earlier.grade.steps) {
      const message = `${table.place}, row ${each.row} judges ${domain} for ${outcome}, as row ${earlier.row} does. Keep one.`
      throw new InputError('bad-grade', message)
    }
  }
  return [...kept.values()].map(({ grade }) => grade)
}
