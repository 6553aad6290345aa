/** A change to a data set also changes what its analyses must call its sheets, columns, studies and values. */
import { type Anchor, anchorOf, follow, namesData } from '../../analysis/answer/follow-data.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { renamingOf } from '../../analysis/plan/renamed-columns.ts'
import type { AnalysisPlan } from '../../analysis/plan/stored-plan.ts'
import { findSheet } from '../../data/find-sheet.ts'
import { pairSheets } from '../../data/reloading.ts'
import type { DataSet, Sheet } from '../../data/table.ts'
import { pack, unpack } from './content.ts'
import { update } from './items.ts'
import type { Store } from './places.ts'
import { type AnalysisRow, enlist } from './records.ts'
import { tableIn } from './tables.ts'

/** That of the options, and within it that of the plan's "Against". */
type StoredAnchor = Anchor & { against?: Anchor }

function withSheetFollowed(values: OptionValues, before: DataSet, after: DataSet): OptionValues {
  if (!values.sheet) return values
  const named = ({ sheets }: DataSet): Sheet => sheets[findSheet(sheets, String(values.sheet))]
  const now = pairSheets(before.sheets, after.sheets).get(named(before))
  return now && now !== named(after) ? { ...values, sheet: now.name } : values
}

export function followInAnalyses(store: Store, id: number, before: DataSet, after: DataSet): void {
  for (const row of store.prepare<[number], AnalysisRow>('SELECT * FROM analyses WHERE data_set_id = ?').all(id)) {
    const [old, plan] = [unpack<OptionValues>(row.options), unpack<AnalysisPlan>(row.plan)]
    const stored = row.anchor ? unpack<StoredAnchor>(row.anchor) : undefined
    if (!stored && !plan.forEach && Object.keys(old).length === 0) continue
    const whole = { ...(row.inherited && unpack<OptionValues>(row.inherited)), ...old }
    const [then, now] = [tableIn(before, whole), tableIn(after, withSheetFollowed(whole, before, after))]
    const renaming = renamingOf(then, now)

    function followed(values: OptionValues, earlier?: Anchor): { values: OptionValues; anchor?: Anchor } {
      const anchor = then && (earlier || namesData(values)) ? anchorOf(values, then, earlier) : earlier
      const named = renaming?.options(values) ?? values
      return anchor && now ? follow(named, renaming?.anchor(anchor) ?? anchor, now) : { values: named, anchor }
    }

    const { values, anchor } = followed(withSheetFollowed(old, before, after), stored)
    // "Against" is followed as the reference of a comparison is.
    const compared = plan.against
      ? followed({ covariate: plan.forEach?.[0], cvref: plan.against }, stored?.against)
      : null
    const forEach = plan.forEach?.map((name) => renaming?.column(name) ?? name)
    const kept = anchor ?? (compared && then && anchorOf(values, then))
    update(store, 'analysis', row.id, {
      options: pack(values),
      plan: pack({ ...plan, forEach, against: compared?.values.cvref }),
      anchor: kept ? pack({ ...kept, against: compared?.anchor }) : null,
    })
    if (forEach?.length && !plan.isDraft) enlist(store, row.id)
  }
}
