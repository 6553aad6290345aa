/** Which of the data's studies a name in another file means: "García et al. (2021)" is "Garcia_2021". */
import { groupBy } from '../../common/group-by.ts'
import { keyOf } from '../cells/text.ts'

interface Name {
  text: string
  surname: string
  year: string | null
  /** Whatever else it says: initials, the letter of "2015a", a second author, a cohort, a number. */
  marks: string[]
}

/** Letters that Unicode does not part into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ð: 'd', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe' }
const REFERENCE_NUMBER = /\[[\d,\s–-]{1,12}(?<!\d{4})\]|[⁰¹²³⁴-⁹]+|^#?\d{1,3}(?:[.)]| -)? (?=\p{L})/gu
/** A raised reference number comes down beside the year when a table is copied: "Alder 201123". */
const YEAR = /(?<!\d)((?:19|20)\d\d)(?:\d{1,3}(?:,\d{1,3})*)?(?!\d)/
const OTHERS = /(?<!\p{L})(et\.? ?al|and (colleagues|others)|and|u\. ?a)(?!\p{L})\.?/giu
const INITIALS = /^(\p{Lu}\.?-?){1,2}$/u

function plainKey(text: string): string {
  return keyOf(text).replace(/[øłđðıßæœ]/g, (letter) => PLAIN_LETTERS[letter])
}

function nameOf(text: string): Name {
  const bare = text.replace(REFERENCE_NUMBER, ' ').replaceAll('_', ' ')
  const parts = bare
    .replace(YEAR, ',')
    .replace(OTHERS, ',')
    .split(/[,;&()[\]]|(?<!\d)(?=\d)/)
    .map((part) => part.trim().split(/\s+/).filter(keyOf))
    .filter((words) => words.length > 0)
  const [first = [], ...others] = parts
  const full = first.filter((word) => !INITIALS.test(word))
  const surname = full.length > 0 ? full : first
  const marks = [...first.filter((word) => !surname.includes(word)), ...others.flat()]
  return { text, surname: plainKey(surname.join('')), year: YEAR.exec(bare)?.[1] ?? null, marks: marks.map(plainKey) }
}

function agree(one: Name, other: Name): boolean {
  const within = (a: Name, b: Name): boolean => a.marks.every((mark) => b.marks.includes(mark))
  if (!within(one, other) && !within(other, one)) return false
  if (one.year === other.year) return true
  if (one.year !== null && other.year !== null) return false
  // A number in the name without a year may be the year's last digits, or another year's.
  const [dated, undated] = one.year === null ? [other, one] : [one, other]
  return undated.marks.every(
    (mark) => !/^\d+$/.test(mark) || dated.year?.slice(2) === mark || dated.marks.includes(mark),
  )
}

/** From the surest sign that two names are one study's, to the weakest. */
const KEYS: ((name: Name) => string)[] = [
  ({ surname, year, marks }) => [surname, year, ...marks].join(),
  ({ surname, year }) => [surname, year].join(),
  ({ surname }) => surname,
]

/** The same but for case, spaces and punctuation, unless those are all that tells two of the data's studies apart. */
export function sameNames(studies: readonly string[]): (name: string) => string | undefined {
  const byKey = groupBy([...new Set(studies)], keyOf)
  return (name) => {
    const alike = byKey.get(keyOf(name)) ?? []
    return alike.length === 1 ? alike[0] : alike.find((study) => study === name)
  }
}

/** For each name that means one of the studies, that study. A sign counts only if it is unique on both sides. */
export function matchNames(names: readonly string[], studies: readonly string[]): Map<string, string> {
  const same = sameNames(studies)
  const matches = new Map(
    names.flatMap((name) => (same(name) === undefined ? [] : [[name, same(name) ?? ''] as const])),
  )
  const [theirs, ours] = [names, studies].map((texts) =>
    [...new Set(texts)].map(nameOf).filter(({ surname }) => surname),
  )
  for (const key of KEYS) {
    const taken = new Set(matches.values())
    const candidates = groupBy(ours, key)
    for (const [sign, alike] of groupBy(theirs, key)) {
      const [study, rival] = candidates.get(sign) ?? []
      const isOneName = new Set(alike.map(KEYS[0])).size === 1
      if (!study || rival || !isOneName || !agree(alike[0], study) || (taken.has(study.text) && key !== KEYS[0]))
        continue
      for (const { text } of alike) if (!matches.has(text)) matches.set(text, study.text)
    }
  }
  return matches
}
