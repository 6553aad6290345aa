/** The table of results as it is drawn: plain data, so that a line that has not changed is not drawn again. */
import { inPlainWords } from '../../analysis/options/plain-words.ts'
import type { ShownLine, ShownResult } from '../../analysis/reports/shown-results.ts'
import type { Entry } from '../../common/log.ts'
import { counted, joined, whole } from '../../common/wording.ts'
import type { RowState, TableRow } from '../../contract/plan.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { ENTRY_TONES, type Tone } from '../common/tones.ts'

export interface Figures extends ShownLine {
  /** What each cell held before the last update, if it has moved. */
  was: string[]
  /** The same for its label. */
  wasLabel: string
}

export interface Line {
  key: string
  /** `row` has members and no results. `low-risk` is part of the analysis above it. */
  kind: 'heading' | 'row' | 'analysis' | 'low-risk'
  id: number
  name: string
  /** Under its row, a member needs only its own values. */
  label: string
  /** Of a row: what it makes. */
  about: string
  depth: number
  isSensitivity: boolean
  /** Whether it can be dragged to another place. */
  isMovable: boolean
  studies: string
  /** On the name's line, if the analysis has one summary. */
  own: Figures | null
  below: Figures[]
  /** Its numbers are not those of the data and options as they are now. */
  isOld: boolean
  hasMoved: boolean
  status: (ShownResult['status'] & { isAction?: boolean; isStale?: boolean }) | null
  notes: { tone: Tone; text: string }[]
}

const STATUSES: Partial<Record<RowState, [Tone, string]>> = {
  draft: ['info', 'Finish in the wizard'],
  new: ['info', 'Not fitted yet'],
  reading: ['info', 'Reading…'],
  stale: ['warning', 'Out of date'],
  doubt: ['warning', 'Answer a question'],
  stopped: ['error', 'Needs attention'],
  gone: ['warning', 'No longer made'],
}

const GONE = 'Its row no longer makes this analysis. These are its last results, and the report leaves them out.'
const UNHEADED = 'Other analyses'

const BLANK = {
  about: '',
  depth: 0,
  isSensitivity: false,
  isMovable: false,
  studies: '',
  own: null,
  below: [],
  isOld: false,
  hasMoved: false,
  status: null,
  notes: [],
}

function noteOf({ level, message, advice = '' }: Entry): Line['notes'][number] {
  return { tone: ENTRY_TONES[level], text: inPlainWords(`${message} ${advice}`.trim()) }
}

/** The line that it was: a best threshold or a covariate's median, and so its label, moves with the data. */
function earlierLine(now: ShownLine[], before: ShownLine[], at: number): ShownLine | undefined {
  const [line, old] = [now[at], before.at(at)]
  const wordsOf = ({ label }: ShownLine): string => label.replace(/[-\d.,]+/g, '')
  const isRenumbered = old && wordsOf(old) === wordsOf(line) && !now.some(({ label }) => label === old.label)
  return before.find(({ label }) => label === line.label) ?? (isRenumbered ? old : undefined)
}

function figuresOf(result: ShownResult | undefined, before?: ShownResult): Pick<Line, 'own' | 'below' | 'hasMoved'> {
  const textsOf = (line?: ShownLine): string[] => (line ? [line.studies, ...line.cells] : [])
  const all = (result?.lines ?? []).map((line, place, lines): Figures => {
    const earlier = earlierLine(lines, before?.lines ?? [], place)
    const old = textsOf(earlier)
    const was = textsOf(line).map((text, at) => (old[at] && old[at] !== text ? old[at] : ''))
    return { ...line, was, wasLabel: earlier && earlier.label !== line.label ? earlier.label : '' }
  })
  const [now, then] = [result, before].map((each) =>
    JSON.stringify(each?.lines.map((line) => [line.label, textsOf(line)])),
  )
  const hasMoved = before !== undefined && now !== then
  return all.length === 1 && !all[0].label ? { own: all[0], below: [], hasMoved } : { own: null, below: all, hasMoved }
}

function aboutRow({ plan: { forEach = [], against }, name }: AnalysisItem, members: number): string {
  const each = forEach.length > 0 && !name.startsWith('For each') && `for each ${joined(forEach)}`
  const versus = against && !name.includes(against) && `against ${against}`
  return [members > 0 && counted(members, 'analysis', 'analyses'), each, versus].filter(Boolean).join(', ')
}

function linesOf(
  row: TableRow,
  analysis: AnalysisItem,
  above: AnalysisItem[],
  members: number,
  before?: TableRow,
): Line[] {
  const { id, state, why, results, runId } = row
  const { name, plan, mainId, rowId } = analysis
  const [result, lowRisk] = results
  const old = before?.runId === runId ? [] : (before?.results ?? [])
  const [tone, words] = STATUSES[state] ?? []
  const isAction = ['draft', 'doubt', 'stopped'].includes(state)
  const reason = state === 'gone' ? GONE : (why ?? '')
  const agrees = state === 'current' && row.typed.find(({ code }) => code === 'typed-agrees')
  const status =
    tone && words ? { tone, words, detail: '', reason, isAction, isStale: state === 'stale' } : (result?.status ?? null)
  const isRow = rowId === null && (Boolean(plan.forEach) || members > 0 || state === 'row')
  const line: Line = {
    key: String(id),
    kind: isRow ? 'row' : 'analysis',
    id,
    name,
    label: rowId !== null && mainId === null && !plan.isNamed ? (plan.key?.join(', ') ?? name) : name,
    about: isRow ? aboutRow(analysis, members) : '',
    depth: above.length,
    isSensitivity: mainId !== null,
    isMovable: rowId === null,
    studies: result || row.studies ? whole(result?.studies ?? row.studies ?? 0) : '',
    ...figuresOf(result, old[0]),
    isOld: state !== 'current',
    status:
      status && agrees
        ? {
            ...status,
            detail: [status.detail, 'RevMan checked'].filter(Boolean).join(' · '),
            reason: `${status.reason}. ${agrees.message}`,
          }
        : status,
    notes: [
      ...(reason && state !== 'stale' ? [{ tone: tone ?? 'info', text: reason }] : []),
      ...[result?.more, result?.basis].flatMap((text) => (text ? { tone: 'info' as const, text } : [])),
      ...(state === 'current' ? row.typed.filter(({ level }) => level !== 'note') : []).map(noteOf),
      ...row.notes.map(noteOf),
    ],
  }
  if (!lowRisk) return [line]
  const follower: Line = {
    ...BLANK,
    key: `${id} low risk`,
    kind: 'low-risk',
    id,
    name: mainId === null ? lowRisk.name : `${name}, low risk of bias`,
    label: mainId === null ? lowRisk.name : `${name}, low risk of bias`,
    depth: line.depth + Number(mainId === null),
    isSensitivity: true,
    studies: whole(lowRisk.studies),
    ...figuresOf(lowRisk, old[1]),
    isOld: line.isOld,
    status: line.isOld ? status : lowRisk.status,
  }
  return [line, follower]
}

/** `before` is the table as it stood before the last update. */
export function tableLines(
  rows: TableRow[],
  find: (id: number) => AnalysisItem | undefined,
  before: TableRow[] = [],
): Line[] {
  const earlier = new Map(before.map((row) => [row.id, row]))
  const members = new Map<number | null | undefined, number>()
  for (const { id, state } of rows) {
    const { rowId } = find(id) ?? {}
    if (state !== 'gone') members.set(rowId, (members.get(rowId) ?? 0) + 1)
  }
  const aboveOf = (analysis: AnalysisItem): AnalysisItem[] => {
    const parent = find(analysis.mainId ?? analysis.rowId ?? 0)
    return parent ? [parent, ...aboveOf(parent)] : []
  }
  let heading: string | undefined

  return rows.flatMap((row): Line[] => {
    const analysis = find(row.id)
    if (!analysis) return []
    const { mainId, rowId, plan } = analysis
    // A sensitivity analysis of each member is seen under each. A member that came and went unfitted is not seen at all.
    if (row.state === 'row' && mainId !== null) return []
    if (row.state === 'gone' && rowId !== null && row.runId === undefined) return []
    const own = linesOf(row, analysis, aboveOf(analysis), members.get(row.id) ?? 0, earlier.get(row.id))
    if (mainId !== null || rowId !== null || plan.heading === heading) return own
    heading = plan.heading
    const title = { name: heading ?? '', label: heading ?? UNHEADED }
    return [{ ...BLANK, key: `heading of ${row.id}`, kind: 'heading', id: row.id, ...title }, ...own]
  })
}
