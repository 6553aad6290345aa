/** From columns of judgements, as they were understood or as the author has corrected them, to one for each study and domain. */
import { groupBy } from '../../common/group-by.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { abridged, listed } from '../../common/wording.ts'
import { isMissing } from '../cells/numbers.ts'
import { keyOf } from '../cells/text.ts'
import { quoted } from '../wording.ts'
import { judgementIn, type Scale } from './cell-words.ts'
import type { ColumnMeaning } from './columns.ts'
import { CONSENSUS, isRevManHeading } from '../layout/judgement-headings.ts'
import {
  type Assessment,
  type Domain,
  domainLabel,
  hasDomain,
  isSameDomain,
  type Judgement,
  toolOf,
  TOOLS,
  worstOf,
} from './tools.ts'

export interface JudgementCell {
  /** In the sheet, from 1. */
  row: number
  study: string
  test: string | null
  reviewer: string | null
  text: string
}

export interface JudgementColumn extends ColumnMeaning {
  heading: string
  cells: JudgementCell[]
}

interface Vote extends JudgementCell {
  domain: number
  group: string | null
  /** Null for a blank. */
  judgement: Judgement | null
}

const SCALE_NOTES: Partial<Record<Scale, [code: string, meaning: string]>> = {
  codes: ['quality-codes', '1 is read as low, 2 as high and 3 as unclear'],
  'yes-is-high': ['quality-yes-no', 'Yes to a question about bias or concerns is read as high, and No as low'],
  faces: ['quality-faces', 'J and L are read as the faces of the Wingdings font: J is low, and L is high'],
}

/** In the columns' order; but RevMan's columns come in none, so they take the tool's. */
function domainsOf(columns: JudgementColumn[]): Domain[] {
  const all = columns.flatMap(({ domain }) => domain ?? [])
  const distinct = all.filter((domain, at) => all.findIndex((other) => isSameDomain(other, domain)) === at)
  if (!columns.some(({ heading }) => isRevManHeading(heading))) return distinct
  const own = TOOLS[toolOf(distinct)] ?? TOOLS['QUADAS-C']
  const place = (domain: Domain): number => own.findIndex((other) => isSameDomain(other, domain)) + 1 || Infinity
  return distinct.toSorted((a, b) => place(a) - place(b) || 0)
}

/** The consensus, if there is one; else all who gave a judgement. */
function counting(votes: Vote[]): Judgement[] {
  const given = votes.filter(({ judgement }) => judgement !== null)
  const agreed = given.filter(({ reviewer }) => CONSENSUS.test(reviewer ?? ''))
  return (agreed.length > 0 ? agreed : given).flatMap(({ judgement }) => judgement ?? [])
}

function unreadCells(source: string, columns: JudgementColumn[]): Entry[] {
  const unread = columns.flatMap(({ heading, scale, cells }) =>
    cells.flatMap(({ row, text }) => (isMissing(text) || judgementIn(text, scale) ? [] : { row, text, heading })),
  )
  if (unread.length === 0) return []
  const quotes = [...groupBy(unread, ({ text }) => text).values()].map(([{ row, text, heading }, ...others]) => {
    const more = others.length > 0 ? `, and ${others.length} more` : ''
    return `${quoted(text)} (row ${row}, ${quoted(heading)}${more})`
  })
  const message = `In ${source}, what is not a judgement counts as not judged: ${abridged(quotes)}.`
  return [warning('bad-judgement', message, 'Write low, high or unclear.')]
}

/** "Low risk" would mean less than the reader thinks. */
function lackingDomains(source: string, domains: Domain[]): Entry[] {
  const [lacking] = Object.values(TOOLS)
    .map((own) => own.filter((each) => each.kind === 'bias' && !hasDomain(domains, each)))
    .sort((a, b) => a.length - b.length)
  if (lacking.length !== 1) return []
  const message = `${source} has no column for the risk of bias in ${quoted(lacking[0].name)}, so "low risk" leaves that domain out.`
  return [warning('domain-not-found', message, `If it was judged, head its column "Risk of bias: ${lacking[0].name}".`)]
}

/** Applicability under a heading that we do not know would be counted as bias. */
function doubtfulDomains(source: string, domains: Domain[]): Entry[] {
  const ofBias = domains.filter(({ kind }) => kind === 'bias')
  const tool = Object.values(TOOLS).find((own) => own.slice(0, 4).every((each) => hasDomain(ofBias, each)))
  const isShapedLikeQuadas = ofBias.length === 7 && !domains.some(({ kind }) => kind === 'applicability')
  const beyondFour = isShapedLikeQuadas ? ofBias.slice(4) : []
  const further = tool ? ofBias.filter((domain) => !hasDomain(tool, domain)) : beyondFour
  if (further.length === 0) return []
  const message = `In ${source}, these count as domains of bias, though they are not among QUADAS's four: ${listed(further.map(({ name }) => name))}.`
  return [
    warning('further-domain', message, 'If one is about applicability, head it as in "Applicability: Index test".'),
  ]
}

function isPlainHeading(heading: string, domain: Domain): boolean {
  const isNameEnough = domain.kind === 'bias' || domain.kind === 'overall'
  const plain = [domainLabel(domain), ...(isNameEnough ? [domain.name] : [])]
  return isRevManHeading(heading) || plain.some((each) => keyOf(each) === keyOf(heading))
}

function assumptions(source: string, columns: JudgementColumn[]): Entry[] {
  const items = columns.filter(({ domain }) => domain === null).map(({ heading }) => quoted(heading))
  const scales = new Set(columns.flatMap(({ domain, scale }) => (domain ? scale : [])))
  const log = [...scales].flatMap((scale) => {
    const [code, meaning] = SCALE_NOTES[scale] ?? []
    return code ? note(code, `In the judgements of ${source}, ${meaning}.`, 'If that is wrong, write the words.') : []
  })
  const meanings = columns.flatMap(({ heading, domain }) =>
    domain && !isPlainHeading(heading, domain) ? `${quoted(heading)} as ${domainLabel(domain)}` : [],
  )
  if (meanings.length > 0) {
    const advice = 'If one is wrong, head it as in "Applicability: Index test".'
    log.push(note('quality-columns', `In ${source}, columns were read so: ${abridged(meanings)}.`, advice))
  }
  const message = `In ${source}, these columns were not taken as judgements of a domain: ${abridged(items, 3)}.`
  return items.length > 0 ? [...log, note('signalling-questions', message)] : log
}

export function assess(source: string, columns: JudgementColumn[]): { assessment: Assessment; log: Entry[] } {
  const judged = columns.filter(({ domain }) => domain !== null)
  const domains = domainsOf(judged)
  const votes = judged.flatMap(({ domain: own, scale, group, reviewer, cells }) => {
    const domain = domains.findIndex((other) => own && isSameDomain(other, own))
    return cells.map((cell): Vote => {
      const judgement = isMissing(cell.text) ? null : (judgementIn(cell.text, scale) ?? 'missing')
      return { ...cell, reviewer: reviewer ?? cell.reviewer, domain, group, judgement }
    })
  })
  const disputed: string[] = []
  const lines = groupBy(votes, ({ study, test, group }) => JSON.stringify([study, test, group]))
  const studies = [...lines.values()].map((own) => {
    const [{ study, test, group }] = own
    const judgements = domains.map(({ name }, index) => {
      const ofDomain = own.filter(({ domain }) => domain === index)
      const given = counting(ofDomain)
      if (new Set(given).size > 1) disputed.push(`${study}: ${name}`)
      return given.length > 0 ? worstOf(given) : null
    })
    return { study, test, ...(group !== null && { group }), judgements }
  })
  const log = [
    ...unreadCells(source, judged),
    ...lackingDomains(source, domains),
    ...doubtfulDomains(source, domains),
    ...assumptions(source, columns),
  ]
  if (disputed.length > 0) {
    const message = `${source} has judgements that disagree and no consensus, so the worst was taken, for ${listed(disputed)}.`
    log.push(warning('judged-twice', message, 'Keep one judgement, or add one whose reviewer is "Consensus".'))
  }
  return {
    assessment: { domains, studies: studies.filter(({ group, judgements }) => group ?? judgements.some(Boolean)) },
    log,
  }
}
