/** A RevMan review's own analyses, and the parameters that were typed into them. Projects store these. */

export interface TypedPanel {
  test: string
  model: 'bivariate' | 'hsroc'
  /** By the panel's labels. A blank field is absent. */
  fields: Record<string, number>
  drawsPoint: boolean
  drawsCurve: boolean
}

export interface RevManAnalysis {
  /** "ANL-007" in RevMan 5, and its number in RevMan Web. */
  id: string
  name: string
  tests: string[]
  pairedOnly: boolean
  /** Studies of its tests that it does not list, for another reason than pairing. */
  leftOut: string[]
  hasSubgroups: boolean
  panels: TypedPanel[]
}

/** By the panel's labels. Only the bivariate form's attributes are known. */
export const RM5_ATTRIBUTES: Record<string, string> = {
  'E(logitSe)': 'MU_A',
  'E(logitSp)': 'MU_B',
  'Var(logitSe)': 'SIGMA_A_SQR',
  'Var(logitSp)': 'SIGMA_B_SQR',
  'Cov(logits)': 'SIGMA_AB',
  'Corr(logits)': 'RHO_AB',
  'SE(E(logitSe))': 'SE_MU_A',
  'SE(E(logitSp))': 'SE_MU_B',
  'Cov(Es)': 'COV_AB',
  Studies: 'STUDIES',
}

export function typedFields(cells: [label: string, text: string | undefined][]): TypedPanel['fields'] {
  const filled = cells.filter(([, text]) => text?.trim() && Number.isFinite(Number(text)))
  return Object.fromEntries(filled.map(([label, text]) => [label, Number(text)]))
}

/** Whether two of the panels give a field different values, by more than rounding. */
export function differIn(panels: TypedPanel[], label: string): boolean {
  const values = panels.flatMap(({ fields }) => fields[label] ?? [])
  return values.some((value) => Math.abs(value - values[0]) > 1e-4 + 2e-3 * Math.abs(values[0]))
}

export function haveUnequalVariances(panels: TypedPanel[]): boolean {
  const labels = { bivariate: ['Var(logitSe)', 'Var(logitSp)'], hsroc: ['Var(accuracy)', 'Var(threshold)'] }
  return panels.some(({ model }) => labels[model].some((label) => differIn(panels, label)))
}

/** The studies that "paired data only" leaves out, given each test's rows. */
export function notInAll(tests: { study: string }[][]): string[] {
  const byTest = tests.map((rows) => new Set(rows.map(({ study }) => study)))
  const all = new Set(byTest.flatMap((studies) => [...studies]))
  return [...all].filter((study) => !byTest.every((studies) => studies.has(study)))
}
