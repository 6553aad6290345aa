import { adjustedFit } from '../analysis/answer/rows.ts'
import { soleMethod, specialModels } from '../analysis/reports/context.ts'
import type { Run } from '../analysis/answer/run.ts'
import { cautionsForRevMan, revManSections, whyNotForRevMan, type RevManSection } from './fields.ts'

/** Where a level is in a run. */
export interface LevelAddress {
  group: number
  fit: 'basic' | 'covariate'
  level: number
}

/** What to enter in RevMan for one test or covariate level. */
export interface RevManPanel extends LevelAddress {
  title: string
  /** The test that all of its studies belong to, if there is one. */
  test: string | null
  sections: RevManSection[]
  /** Why it cannot go into RevMan. */
  refusal: string | null
  cautions: string[]
}

const UNADJUSTED = 'These parameters are not adjusted, so RevMan will draw the unadjusted summary.'

/** For a model that takes the ordinary fit's place; null for any other run. */
export function whyNoPanels(run: Run): string | null {
  const alone = soleMethod(run.options)
  return alone
    ? `RevMan has no fields for ${alone.name}. Save its figures as pictures, and report its estimates in the text.`
    : null
}

/** A panel for each level of each fit that did not fail. */
export function revManPanels(run: Run): RevManPanel[] {
  return run.groups.flatMap((group, groupIndex) =>
    (['basic', 'covariate'] as const).flatMap((fit) =>
      (group[fit]?.levels ?? []).map((level, index) => {
        const isCategory = level.label !== null && run.options.cvtype === 'cat'
        const tests = new Set(
          group.rows.filter((row) => !isCategory || row.level === level.label).map((row) => row.test),
        )
        const ofLevel = level.label === null ? null : `${run.columns.covariate}: ${level.label}`
        const title = [group.by ?? group.test, ofLevel].filter(Boolean).join(', ') || 'All studies'
        return {
          group: groupIndex,
          fit,
          level: index,
          title: fit === 'basic' && group.covariate ? `${title}, without the covariate` : title,
          test: tests.size === 1 ? [...tests][0] : null,
          sections: revManSections(level),
          refusal: whyNotForRevMan(level),
          cautions: [
            ...cautionsForRevMan(level),
            ...(adjustedFit(group) ? [UNADJUSTED] : []),
            ...specialModels(run.options).map(
              (name) => `These are from the ordinary fit: RevMan has no fields for ${name}.`,
            ),
          ],
        }
      }),
    ),
  )
}

/** Fields for the clipboard, a line each, with a tab between label and value. */
export function sectionsAsText(sections: RevManSection[]): string {
  return sections.flatMap(({ fields }) => fields.map(({ label, text }) => `${label}\t${text}`)).join('\n')
}

/** A table to save as CSV: the panel's labels as its header, as in RevMan Web's own export, and a row for each panel. */
export function panelsAsRows(panels: RevManPanel[]): (string | number | null)[][] {
  const fieldsOf = (panel?: RevManPanel): RevManSection['fields'] =>
    panel?.sections.flatMap(({ fields }) => fields) ?? []
  return [
    ['Test or level', ...fieldsOf(panels[0]).map(({ label }) => label)],
    ...panels.map((panel) => [panel.title, ...fieldsOf(panel).map(({ value }) => value)]),
  ]
}
