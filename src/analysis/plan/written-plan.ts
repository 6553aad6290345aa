/** A project's plan as rows for a spreadsheet, from which `dta review` makes the same analyses. */
import { groupBy } from '../../common/group-by.ts'
import { type Entry, warning } from '../../common/log.ts'
import { OPTION_SPECS } from '../options/options.ts'
import type { OptionName, OptionValues } from '../options/spec.ts'
import type { PlanRow } from './plan.ts'
import { hasOwnOptions, ownLayered, ownValues, sharedWords, type StoredAnalysis } from './stored-plan.ts'

/** A blank cell inherits, so what takes an inherited option back must be its default, spelt out. */
function spelt(name: string, own: OptionValues, log: Entry[]): OptionValues {
  const cleared = (Object.keys(own) as OptionName[]).filter((option) => own[option] === '')
  for (const { label, default: fallback } of cleared.map((option) => OPTION_SPECS[option])) {
    const message = `"${name}" clears "${label}", which a spreadsheet cannot say. There it has its main analysis's.`
    if (!fallback) log.push(warning('not-in-plan', message))
  }
  return { ...own, ...Object.fromEntries(cleared.map((option) => [option, OPTION_SPECS[option].default ?? ''])) }
}

/** `analyses` are in the table's order. `fileOf` gives what the column dtfile is to hold for a data set, if anything. */
export function writtenPlan(
  analyses: StoredAnalysis[],
  fileOf: (dataSetId: number) => string | undefined,
): { rows: PlanRow[]; log: Entry[] } {
  const log: Entry[] = []
  const byId = new Map(analyses.map((analysis) => [analysis.id, analysis]))
  const [followers, members] = [groupBy(analyses, ({ mainId }) => mainId), groupBy(analyses, ({ rowId }) => rowId)]

  function family(main: StoredAnalysis, row: PlanRow): PlanRow[] {
    const own = (followers.get(main.id) ?? []).map((follower): PlanRow => {
      const { name, rowId, dataSetId } = follower
      const layers = [byId.get(rowId ?? 0) ?? [], follower].flat().map(ownValues)
      const dtfile = dataSetId === main.dataSetId ? undefined : fileOf(dataSetId)
      return { name, of: main.name, values: { ...spelt(name, ownLayered(...layers), log), dtfile } }
    })
    const values = { ...main.values, revman: undefined, dtfile: fileOf(main.dataSetId) }
    return [{ ...row, name: own.length > 0 ? main.name : row.name, values }, ...own]
  }

  const isApart = (member: StoredAnalysis): boolean =>
    member.rowId === null || hasOwnOptions(member) || Boolean(member.plan.isNamed)
  const rows = analyses
    .filter(({ mainId, rowId }) => mainId === null && rowId === null)
    .flatMap((main) => {
      const { forEach, against, together, heading, revManId, isNamed } = main.plan
      const own = members.get(main.id) ?? []
      if (!own.some((member) => [member, ...(followers.get(member.id) ?? [])].some(isApart))) {
        const name = forEach?.length && !isNamed ? sharedWords(main) : main.name
        return family(main, { name, forEach, against, together, heading, revManId, values: {} })
      }
      const message = `"${main.name}" has a row for each of its analyses, since some have options or names of their own.`
      log.push(
        warning('written-out', message, 'In the spreadsheet, a test that is added to the data needs its own row.'),
      )
      return own.flatMap((member) => family(member, { name: member.name, heading, values: {} }))
    })
  return { rows, log }
}
