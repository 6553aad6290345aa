/** What a cell of a table of judgements says. */
import type { Judgement } from './tools.ts'

/** How a column is written. Low, high and unclear are read in all of them. */
export const SCALES = {
  words: 'Low, high, unclear',
  'yes-is-high': 'Yes is high',
  'yes-is-low': 'Yes is low',
  codes: '1 low, 2 high, 3 unclear',
  faces: 'J low, L high (Wingdings)',
}
export type Scale = keyof typeof SCALES

const NOUN = String.raw`(?:[ _-]?(?:risk(?:[ _-]?of[ _-]?bias)?|bias|rob|(?:applicability )?concerns?(?: (?:regarding|about|for) applicability)?))`
/** Brackets, punctuation or a reason. A bare hyphen is not: "High-resolution CT" and "Low-moderate" are no judgements. */
const REMARK = String.raw`(?:$|\.$| ?[([:;,]|\. | [-–—]|[–—]|- | (?:because|due|as|since|given)\b)`

function answer(words: string): RegExp {
  return new RegExp(`^(?:${words})(?:${NOUN}?${REMARK}|${NOUN} (?!to |or |and |/))`, 'iu')
}

/** "+" and "-" are not read: programs use each for both ends. */
const JUDGEMENT_WORDS: [Judgement, RegExp][] = [
  ['low', answer('low|l[rc]?|no concerns?|☺\ufe0f?|🙂|😊|baj[oa]|baix[oa]|faible|niedrig|低(?:风险)?')],
  ['high', answer('high|h[rc]?|☹\ufe0f?|🙁|alt[oa]|[ée]lev[ée]e?|hoch|高(?:风险)?')],
  [
    'unclear',
    answer(
      String.raw`un-?clear|not clear|uncertain|unknown|u[rc]?|\?|some|ii|(?:no|insufficient)[ _]?info(?:rmation)?|inc[ie]+rt[oa]|incertain|unklar|不清楚`,
    ),
  ],
]
const YES = answer('y(?:es)?')
const NO = answer('no?')
/** As in "Low (CT); high (MRI)" or "Low, unclear". */
const SECOND_ANSWER = new RegExp(`[;,/)–-] ?(?:low|high|unclear|moderate)${NOUN}?(?: ?(?:$|[(:;,])| for )`, 'i')
const GRADED =
  /\b(low|high|moderate|medium|intermediate|unclear|serious|critical)(?![\p{L}-]| (dose|field|res|sens|freq))/iu
const CODES: Judgement[] = ['low', 'high', 'unclear']
const FACES: Record<string, Judgement> = { J: 'low', L: 'high' }
const LONGEST_READ = 300

export function yesOrNo(cell: string): boolean | null {
  return YES.test(cell) ? true : NO.test(cell) ? false : null
}

export function judgementIn(cell: string, scale: Scale = 'words'): Judgement | null {
  if (scale === 'codes' && /^[123]([.,]0+)?$/.test(cell)) return CODES[Number(cell[0]) - 1]
  if (scale === 'faces' && Object.hasOwn(FACES, cell)) return FACES[cell]
  // A footnote's mark begins a remark.
  const text = cell.slice(0, LONGEST_READ).replace(/(?<=\p{L})(?=[*†‡§¶\p{Lm}\p{No}])/u, ' (')
  if (SECOND_ANSWER.test(text)) return null
  const found = JUDGEMENT_WORDS.find(([, pattern]) => pattern.test(text))
  if (found) return found[0]
  const isYes = scale.startsWith('yes') ? yesOrNo(text) : null
  return isYes === null ? null : isYes === (scale === 'yes-is-high') ? 'high' : 'low'
}

/** A judgement, or the like of one in other words: "Probably low". */
export function isGraded(cell: string): boolean {
  return judgementIn(cell) !== null || (cell.length <= 30 && GRADED.test(cell))
}

/** "Low concern" is said of applicability, but "Some concerns" of bias. */
export function speaksOfConcern(cell: string): boolean {
  return /^(low|high|unclear|no)[ _-]?(applicability|concern)|^[lh]c$/i.test(cell)
}
