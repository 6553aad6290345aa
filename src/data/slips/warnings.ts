/** Words the slips of some records. A study that is left out of an analysis takes its warning with it. */
import { groupBy } from '../../common/group-by.ts'
import type { Entry } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import type { SlipCode, StudyRecord } from '../table.ts'
import { quoted } from '../wording.ts'
import { slipsAmongStudies } from './among-studies.ts'

type Wording = (studies: string, about: string) => Pick<Entry, 'message' | 'advice' | 'severity' | 'offer'>

const CHECK = 'Check these counts against the papers.'
export const BRING_BACK = 'To analyse such a row, tick it, or name its study in the option accept.'
const ASK_AUTHORS = "Look for the counts in the paper, or ask the study's authors."

const WORDINGS: Record<SlipCode, Wording> = {
  'counts-disagree': (studies, about) => ({
    message: `The column ${about} for ${studies}. The counts were used.`,
    advice: 'Check these counts against the papers, and that each column has the right header.',
    severity: 'doubt',
  }),
  'size-disagrees': (studies, about) => ({
    message: `The four counts do not add up to the sample size in ${quoted(about)} for ${studies}. The counts were used.`,
    advice: CHECK,
    severity: 'doubt',
  }),
  'struck-row': (studies) => ({
    message: `Struck through in the sheet, and so left out of analyses: ${studies}.`,
    advice: BRING_BACK,
    severity: 'doubt',
  }),
  'excluded-heading': (studies, about) => ({
    message: `Under the heading ${quoted(about)}, and so left out of analyses: ${studies}.`,
    advice: BRING_BACK,
    severity: 'doubt',
  }),
  'missing-code': (studies) => ({
    message: `What looks like a code for a missing value was read as a number of people in ${studies}.`,
    advice: 'If the count was not reported, leave its cell blank.',
    severity: 'doubt',
  }),
  'year-in-count': (studies) => ({
    message: `A count looks like a year, beside a name that has none: ${studies}. It was read as a count.`,
    advice: "If it is the study's year, move it into the name, and check that each count is under its own header.",
    severity: 'doubt',
  }),
  'footnote-letter': (studies) => ({
    message: `A letter after a count was taken for a footnote's mark in ${studies}.`,
    advice: 'If it is a mistyped digit, correct it.',
  }),
  'bracket-ignored': (studies) => ({
    message: `A number in brackets after a count was ignored in ${studies}.`,
    advice: 'If the count is the number in brackets, enter it alone.',
    severity: 'doubt',
  }),
  'counts-rounded': (studies) => ({
    message: `Counts that were not whole numbers were rounded for ${studies}.`,
    severity: 'care',
  }),
  'rounding-doubtful': (studies) => ({
    message: `Rounding may not give the true counts of ${studies}.`,
    advice: CHECK,
    severity: 'doubt',
  }),
  'counts-worked-out': (studies) => ({
    message: `Counts were worked out from sensitivity, specificity and group sizes for ${studies}.`,
    severity: 'care',
  }),
  'counts-not-worked-out': (studies) => ({
    message: `Counts are missing for ${studies}, but can be worked out from sensitivity, specificity and group sizes.`,
    advice: 'To work them out, set the option roundcounts to y.',
    offer: { label: 'Work out the counts', options: { roundcounts: 'y' } },
  }),
  'several-tables-fit': (studies) => ({
    message: `Several tables fit the printed percentages of ${studies}. The nearest was used.`,
    advice: ASK_AUTHORS,
  }),
  'no-table-fits': (studies) => ({
    message: `No table fits the printed percentages of ${studies}. The nearest was used.`,
    advice: `The percentage or the group's size may be wrong. ${ASK_AUTHORS}`,
    severity: 'doubt',
  }),
}

/** How the reviewer has marked the row as not for analysis, in words that follow "a row"; null if they have not. */
export function markOf({ slips = [] }: StudyRecord): string | null {
  if (slips.some(({ code }) => code === 'struck-row')) return 'struck through in the sheet'
  const heading = slips.find(({ code }) => code === 'excluded-heading')?.about
  return heading === undefined ? null : `under the heading ${quoted(heading)}`
}

/** The warnings of each record's own slips. */
export function ownSlips(records: readonly StudyRecord[], only?: SlipCode): Entry[] {
  const found = records.flatMap((record) => record.slips?.map((slip) => ({ ...slip, record })) ?? [])
  const kinds = groupBy(
    found.filter(({ code }) => only === undefined || code === only),
    ({ code, about }) => `${code} ${about}`,
  )
  return [...kinds.values()].map((same) => {
    const byRow = [...groupBy(same, ({ record }) => record.row)]
    const studies = byRow.map(([row, own]) => {
      const details = [...new Set(own.flatMap(({ detail }) => detail ?? []))].join(', ')
      return `${own[0].record.study} (row ${row}${details && `: ${details}`})`
    })
    const [{ code, about = '' }] = same
    return { level: 'warning', code, ...WORDINGS[code](abridged(studies), about), rows: byRow.map(([row]) => row) }
  })
}

export function slipWarnings(records: StudyRecord[]): Entry[] {
  return [...ownSlips(records), ...slipsAmongStudies(records)]
}
