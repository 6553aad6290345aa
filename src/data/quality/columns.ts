/** Which columns hold judgements, and of what. */
import { groupBy } from '../../common/group-by.ts'
import { isMissing } from '../cells/numbers.ts'
import { keyOf, mostly } from '../cells/text.ts'
import { isGraded, judgementIn, type Scale, speaksOfConcern, yesOrNo } from './cell-words.ts'
import { hasFifthDomain, type Heading, readHeading } from '../layout/judgement-headings.ts'
import { type Domain, QUADAS_2_NAMES, QUADAS_3_NAMES } from './tools.ts'

export interface WrittenColumn {
  heading: string
  /** What stands over the heading, the nearest first. */
  above: string[]
  texts: string[]
}

export interface ColumnMeaning {
  /** Null for a signalling question. */
  domain: Domain | null
  scale: Scale
  /** The group of tests that it judges. */
  group: string | null
  reviewer: string | null
}

interface Column extends Heading {
  scale: Scale
  filled: string[]
  /** What most of its cells are. */
  holds: 'judgements' | 'answers' | 'other'
}

/** MetaDTA's codes hold only under its own prefixes: other programs number the judgements in other orders. */
const CODED_PREFIX = /^(rob|ac)[\s._]/i
const FLOW = 3
const INDEX_TEST = 1

/** A heading that names no domain or kind takes those above it. */
function headingOf({ heading, above }: WrittenColumn, isNumbered: boolean): Heading {
  const own = readHeading(heading, isNumbered)
  const upper = above.map((text) => readHeading(text, isNumbered))
  const isOpen = own.domain === null && !own.isOverall && (own.rest === '' || own.asksJudgement)
  const named = isOpen ? upper.find(({ domain }) => domain !== null) : undefined
  const isUnderIndexTest = own.domain === null && !own.isQuestion && upper[0]?.domain === INDEX_TEST
  return {
    ...own,
    ...(isUnderIndexTest && own.rest !== '' && { domain: INDEX_TEST, aside: heading }),
    ...(named && { domain: named.domain, isQuadas3: named.isQuadas3, rest: named.rest, aside: named.aside }),
    kind: own.kind ?? upper.find(({ kind }) => kind !== null)?.kind ?? null,
    reviewer: own.reviewer ?? upper.find(({ reviewer }) => reviewer !== null)?.reviewer ?? null,
  }
}

function columnOf(written: WrittenColumn, isNumbered: boolean, hasFaces: boolean): Column {
  const heading = headingOf(written, isNumbered)
  const filled = written.texts.filter((text) => !isMissing(text))
  const isPlain = (text: string): boolean => ['low', 'high'].includes(judgementIn(text) ?? '')
  const answers = filled.filter((text) => yesOrNo(text) !== null && !isPlain(text)).length
  const isAsked = answers > 0 && heading.asksJudgement
  const isCoded = CODED_PREFIX.test(written.heading) && filled.some((text) => /^\d/.test(text))
  const scale = isAsked ? 'yes-is-high' : isCoded ? 'codes' : hasFaces ? 'faces' : 'words'
  const isJudged = mostly(filled, (text) => judgementIn(text, scale) !== null || isGraded(text))
  const isOnlyUnclear = heading.isQuestion && !heading.asksJudgement && isJudged && !filled.some(isPlain)
  const isAnswers = !isAsked && (answers > filled.filter(isPlain).length || isOnlyUnclear)
  return { ...heading, scale, filled, holds: isAnswers ? 'answers' : isJudged ? 'judgements' : 'other' }
}

/** Under a bare "Risk of bias" that comes again and again, the domain is the last that was named. */
function withDomainsBefore(columns: Column[]): Column[] {
  const isBare = ({ domain, kind, rest, isOverall }: Column): boolean =>
    domain === null && kind !== null && rest === '' && !isOverall
  if (columns.filter(isBare).length < 3) return columns
  return columns.map((column, at) => {
    const before = isBare(column) ? columns.slice(0, at).findLast(({ domain }) => domain !== null) : undefined
    return before ? { ...column, domain: before.domain, isQuadas3: before.isQuadas3 } : column
  })
}

/** Its heading is a domain's, and does not merely have a domain's key word in it. */
function namesDomain({ domain, rest, kind, aside, asksJudgement, isQuestion }: Column): boolean {
  return domain !== null && (isQuestion ? asksJudgement : rest === '' || kind !== null || aside !== null)
}

/** A domain that went unread would let its studies pass for low risk, so its heading alone can be enough. */
function judgedAmong(columns: Column[], isQualityFile: boolean): Column[] {
  const hasQuestions = columns.some(({ holds }) => holds === 'answers')
  const isUnclearItem = (column: Column): boolean =>
    hasQuestions && !namesDomain(column) && column.filled.every((text) => judgementIn(text) === 'unclear')
  const judged = columns.filter((column) => column.holds === 'judgements' && !isUnclearItem(column))
  const domains = new Set(judged.filter(namesDomain).map(({ domain }) => domain))
  // Among counts, "Patients" with "High risk" is a covariate, unless other domains stand beside it.
  const isSure = (column: Column): boolean =>
    isQualityFile ||
    column.isOverall ||
    (column.kind !== null && (column.domain !== null || column.rest !== '' || domains.size > 0)) ||
    (namesDomain(column) && (domains.size > 1 || column.name.includes(' ')))
  const sure = judged.filter((column) => !column.isReason && isSure(column))
  // Of a domain that is named twice, neither column stands in for the other.
  const isTwin = (one: Column, other: Column): boolean =>
    one.kind === other.kind && one.name.replace(/\W*\d+$/, '') === other.name.replace(/\W*\d+$/, '')
  const isCovered = (column: Column): boolean =>
    sure.some(
      (other) =>
        namesDomain(other) &&
        other.domain === column.domain &&
        (column.kind === null || (other.kind ?? 'bias') === column.kind) &&
        !isTwin(column, other),
    )
  const isUnread = (column: Column): boolean => {
    if (column.domain === null || (column.isReason && column.holds !== 'judgements')) return false
    if (!column.isReason && !namesDomain(column)) return false
    if (column.aside !== null && column.filled.length === 0) return column.kind !== null
    if (column.isReason || column.holds === 'judgements') return isSure(column) && !isCovered(column)
    const isHinted =
      isQualityFile || (domains.size > 1 && column.filled.some((text) => isGraded(text) || yesOrNo(text) !== null))
    return !isCovered(column) && (column.kind !== null || (isHinted && column.rest === ''))
  }
  const found = columns.filter((column) => sure.includes(column) || isUnread(column))
  return isQualityFile || found.some(({ isOverall }) => !isOverall) ? found : []
}

function domainNames(judged: Column[]): (column: Column) => string {
  const named = judged.filter(namesDomain)
  const hasFlow = named.some(({ domain, isQuadas3 }) => domain === FLOW && !isQuadas3)
  const names = !hasFlow && named.some(({ isQuadas3 }) => isQuadas3) ? QUADAS_3_NAMES : QUADAS_2_NAMES
  return (column) => {
    const { domain, kind, rest, name, isOverall, isQuestion } = column
    if (domain === null) return rest === '' && kind !== null && !/\d/.test(name) && !isOverall ? 'Overall' : name
    const rivals = named.filter((other) => other.domain === domain && other.kind === kind && other.rest !== rest)
    const isItem =
      !isQuestion && rest !== '' && groupOf(column, judged) === null && (rivals.length > 0 || kind === null)
    const isOwn = isItem || (isQuestion && !column.asksJudgement) || (hasFlow && domain === FLOW && column.isQuadas3)
    return isOwn && !column.isReason ? name : names[domain]
  }
}

/** RevMan puts the group after the question. Elsewhere it takes two columns to show that an aside is a group. */
function groupOf(column: Column, judged: Column[]): string | null {
  const { domain, aside, isQuestion } = column
  const hasRival = judged.some((other) => other.domain === domain && other.aside !== null && other.aside !== aside)
  return isQuestion || (domain === INDEX_TEST && hasRival) ? aside : null
}

/** For each column, its meaning; null if it holds neither judgements nor answers to a signalling question. */
export function columnMeanings(written: WrittenColumn[], isQualityFile: boolean): (ColumnMeaning | null)[] {
  const isNumbered = !hasFifthDomain(written.map(({ heading }) => heading))
  const hasFaces =
    written.filter(({ texts }) => texts.includes('J') && texts.every((text) => text.length < 2)).length > 1
  const isNamed = ({ heading }: WrittenColumn): boolean => heading !== '' && judgementIn(heading) === null
  const blank = { heading: '', above: [], texts: [] }
  const columns = withDomainsBefore(written.map((each) => columnOf(isNamed(each) ? each : blank, isNumbered, hasFaces)))
  const judged = judgedAmong(columns, isQualityFile)
  const nameOf = domainNames(judged)

  const saysConcern = ({ filled }: Column): boolean => mostly(filled, speaksOfConcern)
  const isFlow = (column: Column): boolean => column.domain === FLOW && namesDomain(column)
  // Flow and timing has no applicability, so words that it shares say nothing of the kind.
  const cellsTell = !judged.some((column) => isFlow(column) && saysConcern(column))
  const statedKind = (column: Column): Heading['kind'] =>
    column.kind ?? (cellsTell && saysConcern(column) ? 'applicability' : null)
  const alike = groupBy(judged, (column) => [keyOf(nameOf(column)), groupOf(column, judged), column.reviewer].join())
  const repeats = [...alike.values()].filter((own) => own.length > 1 && own.every((each) => !statedKind(each)))
  // If flow comes twice too, the second set is another reviewer's. "Index test 1" and "Index test 2" alone are two tests.
  const areTwoTests = repeats.length === 1 && repeats[0].every(({ name }) => /^index test \d$/i.test(name))
  const areKinds = !areTwoTests && !repeats.some(([first]) => isFlow(first))
  const seconds = areKinds ? repeats.flatMap((own) => (own.length === 2 ? own[1] : [])) : []

  return columns.map((column) => {
    const { scale, reviewer } = column
    if (!judged.includes(column)) {
      const isItem = column.holds !== 'other' && !column.isReason && isQualityFile
      return isItem ? { domain: null, scale, group: null, reviewer } : null
    }
    const name = nameOf(column)
    const kind = statedKind(column) ?? (seconds.includes(column) ? 'applicability' : 'bias')
    const isOverall = kind === 'bias' && (column.isOverall || name === 'Overall')
    return { domain: { name, kind: isOverall ? 'overall' : kind }, scale, group: groupOf(column, judged), reviewer }
  })
}

/** The columns of a table of counts that hold judgements. There a column needs a domain or a kind in its heading. */
export function judgedColumns(headings: string[], rows: { values: string[] }[]): (ColumnMeaning & { index: number })[] {
  const written = headings.map((heading, index) => {
    const { domain, kind, isOverall } = readHeading(heading)
    const mayBe = domain !== null || kind !== null || isOverall
    return { heading, above: [], texts: mayBe ? rows.map(({ values }) => values[index] ?? '') : [] }
  })
  return columnMeanings(written, false).flatMap((meaning, index) => (meaning ? { ...meaning, index } : []))
}
