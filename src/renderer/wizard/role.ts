import { hasMembers, isPlanned } from '../../analysis/plan/stored-plan.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { useProject } from '../state/project.ts'
import type { Role } from './checks.ts'

export function roleOf(analysis: AnalysisItem): Role {
  const { forEach, against } = analysis.plan
  return { forEach, against, isPlanned: isPlanned(analysis), hasMembers: hasMembers(analysis, useProject().analysis) }
}

/** How it hangs in the plan, to stand under its name. Empty for a main analysis. */
export function roleWords({ mainId, rowId }: AnalysisItem): string {
  const [main, row] = [mainId, rowId].map((id) => useProject().analysis(id ?? 0))
  return main ? `Sensitivity analysis of “${main.name}”` : row ? `One of the analyses of “${row.name}”` : ''
}
