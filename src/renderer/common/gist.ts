/** About two lines. */
const SHOWN = 200
/** A last sentence that starts with "Or" makes no sense without the one before. */
const ADVICE = /\. ((?!Or )\p{Lu}[^.]{15,140}\.(?: Or [^.]{15,140}\.)?)$/u

/** The start of a long message, never ending inside a quoted name, and its last sentence, which says what to do. */
export function gistOf(text: string): string {
  const words = text.slice(0, SHOWN).replace(/[\s,;:]+\S*$/, '')
  const isInsideName = words.split('"').length % 2 === 0
  const start = isInsideName ? words.replace(/[\s,;:]*"[^"]*$/, '') : words
  const [, advice = ''] = ADVICE.exec(text.slice(SHOWN)) ?? []
  return `${start}… ${advice}`
}
