/** What a heading says of its column of judgements. */

export interface Heading {
  /** Which of QUADAS's four domains its key word names, from 0. */
  domain: number | null
  /** Whether that word is QUADAS-3's own. */
  isQuadas3: boolean
  kind: 'bias' | 'applicability' | 'comparison' | null
  isOverall: boolean
  /** Without its kind. */
  name: string
  /** Words that name neither domain nor kind, in lower case. */
  rest: string
  /** What stands in brackets or after a colon: it may be a group of tests. */
  aside: string | null
  /** "Reviewer 1", or "Consensus". */
  reviewer: string | null
  /** QUADAS's own question for a judgement, to which Yes is high. */
  asksJudgement: boolean
  isQuestion: boolean
  isReason: boolean
}

export const CONSENSUS = /\b(consensus|agreed|final|resolved|reconciled|adjudicated)\b/i

const REVMAN_PREFIX = /^domain \((judge?ment|support[^)]*)\): ?/i
const KINDS: [NonNullable<Heading['kind']>, RegExp][] = [
  ['comparison', /^c(?= )|\bquadas c\b|\b(risk of bias (in the )?)?compar(ison|ative)\b/],
  ['applicability', /\b(concerns? (regarding|about|for) )?ap+lica\w*( concerns?)?|\b(ac|app|appl|applic|concerns?)\b/],
  ['bias', /\b(risk of bias|riskofbias|rob|^bias|bias$|riesgo de sesgo|risco de vies|risque de biais)\b/],
]
/** Flow is sought first, since it is "patient flow"; and selection last, since any question may speak of patients. */
const KEY_WORDS: [domain: number, RegExp][] = [
  [3, /\b(patients? )?(flow( (and )?tim(ing|e))?|timing)\b|\bflowtiming\b/],
  [1, /\bindex( ?tests?)?\b/],
  [2, /\b(ref(erence)?|gold)( ?(standards?|std|stand|test))?\b|\btarget condition\b/],
  [3, /\banalysis\b/],
  [
    0,
    /\b((patients?|participants?|pt|subject|sample) ?)?sel(ection|ect)?\b|\b(patients?|participants?|people|population)\b/,
  ],
]
const SHORT_NAMES = [/\bps\b/, /\bit\b/, /\brs\b/, /\b(ft|f t|fat)\b/]
const NUMBERED = /\b(?:d|domain) ?([1-4])\b/
const REVIEWER = /\b(?:(?:reviewer|rater|assessor) ?\w{1,2}|r ?[12]|consensus|final|agreed)\b/
const NOISE =
  /\b(quadas( ?[23c])?|q ?\d*|qa|domain ?\d*|d ?\d|\d+|[ab]|risk|bias|judge?ments?|ratings?|assessment|score|level|of|the|for|in|and|low high unclear)\b/g
const REASON =
  /\b(support\w*|reasons?|reasoning|why|comments?|justif\w*|rationale|notes?|remarks?|expla\w+|quotes?|descri\w+|details?|evidence|text)\b/
const KIND_IN_NAME =
  /^(rob|risk[\s._]+of[\s._]+bias|ac|applicability([\s._]+concerns?)?|comparison|c(?=[._]))[\s._:–-]+|[\s._:(–-]+(rob|risk of bias|applicability( concerns?)?)\)?$/i

/** "Q2_selectionRoB" is "q2 selection rob". */
function wordsOf(heading: string): string {
  return (
    heading
      .slice(0, 300)
      .replace(/RoB|^rob(?=(?:ps|it|rs|ft)$)/g, ' rob ')
      .replace(/^ac(?=(?:ps|it|rs)$)|CrA\b/g, ' ac ')
      .replace(/\(s\)/g, '')
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .normalize('NFKD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .replace(/[^\p{L}\d]+/gu, ' ')
      .replace(/(?<=[a-z]{2})(?=\d)/g, ' ')
      .trim()
      // QUADAS-2's form calls the two parts of a domain A and B.
      .replace(
        /^(?:d|domain )?([1-4]) ?([ab])\b/,
        (_, number: string, part: string) => `d${number} ${part === 'a' ? 'rob' : 'ac'}`,
      )
  )
}

function withoutNoise(words: string): string {
  return words.replace(NOISE, ' ').replace(/\s+/g, ' ').trim()
}

/** D1 to D4 are QUADAS's only if `isNumbered`: other tools have a D5. */
function domainIn(words: string, isNumbered: boolean): [domain: number | null, rest: string] {
  const named = KEY_WORDS.find(([, pattern]) => pattern.test(words))
  if (named) return [named[0], withoutNoise(words.replace(named[1], ' '))]
  const rest = withoutNoise(words)
  const short = SHORT_NAMES.findIndex((pattern) => rest.replace(pattern, '') === '' && rest !== '')
  if (short >= 0) return [short, '']
  const number = isNumbered && rest === '' ? NUMBERED.exec(words)?.[1] : undefined
  return number ? [Number(number) - 1, ''] : [null, rest]
}

export function hasFifthDomain(headings: readonly string[]): boolean {
  return headings.some((heading) => /\b(d|domain) ?[5-9]\b/.test(wordsOf(heading)))
}

export function isRevManHeading(heading: string): boolean {
  return REVMAN_PREFIX.test(heading)
}

export function readHeading(written: string, isNumbered = true): Heading {
  const heading = written.replace(REVMAN_PREFIX, '')
  const [, question, group] = /^(.*\?): ?(.+)$/.exec(heading) ?? []
  const all = wordsOf(question ?? heading)
  const isQuestion = heading.includes('?') || /^(\w?\d+ )*(was|were|did|does|is|are|if|could|has|have) /.test(all)
  const reviewer = isQuestion ? null : (REVIEWER.exec(all)?.[0] ?? null)
  const kinds = KINDS.filter(([, pattern]) => pattern.test(all))
  const bare = KINDS.reduce(
    (words, [, pattern]) => words.replace(pattern, ' '),
    reviewer ? all.replace(reviewer, ' ') : all,
  )
  const [domain, rest] = domainIn(bare, isNumbered)
  const asksBias = /\bintroduced? bias\b/.test(all)
  const isBoth = kinds.length > 1 && kinds[0][0] === 'applicability'
  const aside = [...heading.matchAll(/(?:\(|: | [-–] )([^():]+?)(?=\)|:| [-–] |$)/g)]
    .map(([, text]) => text)
    .find((text) => rest !== '' && withoutNoise(wordsOf(text)) === rest)
  return {
    domain,
    isQuadas3: /\banalysis\b|\btarget condition\b/.test(all) && !/\b(reference|flow|timing)\b/.test(all),
    kind: asksBias && kinds[0]?.[0] !== 'comparison' ? 'bias' : isBoth ? null : (kinds[0]?.[0] ?? null),
    isOverall: /\b(overall|summary|global)\b/.test(all) && domain === null,
    name: heading.replace(KIND_IN_NAME, '') || heading,
    rest,
    aside: group ?? (isQuestion ? null : (aside ?? null)),
    reviewer,
    asksJudgement: asksBias || (/\bconcerns?\b/.test(all) && !/\b(no|low|free) (of |from )?concern/.test(all)),
    isQuestion,
    isReason: REASON.test(wordsOf(written.replace(/[^:]*\?/, ''))),
  }
}

/** A heading that is only a kind: "Applicability concerns". */
export function isKindHeading(text: string): boolean {
  const { kind, domain, rest } = readHeading(text)
  return kind !== null && domain === null && rest === ''
}
