/** Tools for judging the quality of studies. A tool is only its list of domains. */
import { keyOf } from '../cells/text.ts'

/** The worst first. */
export const JUDGEMENTS = ['high', 'unclear', 'missing', 'low'] as const
export type Judgement = (typeof JUDGEMENTS)[number]

export const DOMAIN_KINDS = {
  bias: 'Risk of bias',
  applicability: 'Applicability',
  comparison: 'Comparison',
  overall: 'Overall',
}
export type DomainKind = keyof typeof DOMAIN_KINDS

export interface Domain {
  name: string
  kind: DomainKind
}

/** Judgements as someone wrote them down, not yet matched to any data. Projects store this: add, never break. */
export interface Assessment {
  /** Only where the source names it. */
  tool?: string
  domains: Domain[]
  /** Without a test, they hold for all the study's tests. A null says nothing of that domain. */
  studies: {
    study: string
    test: string | null
    /** They hold only for the tests that have all these words in their names. */
    group?: string
    judgements: (Judgement | null)[]
  }[]
}

/** A judgement in each domain for each 2x2 table of the data. */
export interface Quality {
  tool: string
  domains: Domain[]
  rows: { row: number; study: string; test: string | null; judgements: Judgement[] }[]
}

export const QUADAS_2_NAMES = ['Patient selection', 'Index test', 'Reference standard', 'Flow and timing']
export const QUADAS_3_NAMES = ['Participants', 'Index test', 'Target condition', 'Analysis']

function ofKind(kind: DomainKind, names: string[]): Domain[] {
  return names.map((name) => ({ name, kind }))
}

const QUADAS_2 = [...ofKind('bias', QUADAS_2_NAMES), ...ofKind('applicability', QUADAS_2_NAMES.slice(0, 3))]

export const TOOLS: Record<string, Domain[]> = {
  'QUADAS-2': QUADAS_2,
  'QUADAS-C': [...QUADAS_2, ...ofKind('comparison', QUADAS_2_NAMES)],
  'QUADAS-3': [...ofKind('bias', QUADAS_3_NAMES), ...ofKind('applicability', QUADAS_3_NAMES.slice(0, 3))],
}

export function isSameDomain(one: Domain, other: Domain): boolean {
  return one.kind === other.kind && keyOf(one.name) === keyOf(other.name)
}

export function hasDomain(list: readonly Domain[], domain: Domain): boolean {
  return list.some((other) => isSameDomain(other, domain))
}

/** The first tool that has all these domains, and all of whose domains of bias they cover; else "custom". */
export function toolOf(domains: Domain[]): string {
  const found = Object.entries(TOOLS).find(
    ([, own]) =>
      domains.every((domain) => domain.kind === 'overall' || hasDomain(own, domain)) &&
      own.every((domain) => domain.kind !== 'bias' || hasDomain(domains, domain)),
  )
  return found?.[0] ?? 'custom'
}

/** "Risk of bias: Index test". */
export function domainLabel({ name, kind }: Domain): string {
  return kind === 'overall' ? name : `${DOMAIN_KINDS[kind]}: ${name}`
}

const JUDGEMENT_WORDS: Record<Judgement, string> = {
  low: 'Low',
  unclear: 'Unclear',
  high: 'High',
  missing: 'Not judged',
}

export function judgementName(judgement: Judgement, tool?: string): string {
  return judgement === 'unclear' && tool === 'QUADAS-3' ? 'Insufficient information' : JUDGEMENT_WORDS[judgement]
}

export function worstOf(judgements: readonly Judgement[]): Judgement {
  return JUDGEMENTS.find((judgement) => judgements.includes(judgement)) ?? 'missing'
}
