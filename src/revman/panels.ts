import type { Result } from '../analysis/answer/result.ts'
import { participants, rowsOfLevel } from '../analysis/answer/rows.ts'
import type { Group, Run } from '../analysis/answer/run.ts'
import { fitsForRevMan, resultOf, specialModels } from '../analysis/models/choose.ts'
import type { DrawnFit } from '../analysis/models/model.ts'
import { cautionsForRevMan, type RevManSection, revManSections, whyNotForRevMan } from './fields.ts'

/** Where a level is in a run. */
export interface LevelAddress {
  group: number
  fit: DrawnFit['fit']
  level: number
}

/** What to enter in RevMan for one test or covariate level. */
export interface RevManPanel extends LevelAddress {
  title: string
  /** The test that all of its studies belong to, if there is one. */
  test: string | null
  /** Whether it is of the fit that leads, or the nearest to it that RevMan can draw. */
  isLeading: boolean
  /** Which fit it is of, in words. */
  source: string
  studies: number
  /** In every row, as RevMan would count them. */
  people: number
  sections: RevManSection[]
  /** Why it cannot go into RevMan. */
  refusal: string | null
  cautions: string[]
}

/** For a model that takes the ordinary fit's place; null for any other run. */
export function whyNoPanels({ options }: Run): string | null {
  return options.threshold === null
    ? null
    : 'RevMan has no fields for the model for several thresholds. Save its figures as pictures, and report its estimates in the text.'
}

const BAYESIAN_REGIONS =
  "RevMan's regions will be wider than the credible regions drawn here: it allows for the number of studies a second time."

/** Why RevMan would draw something other than the answer. */
function cautionsAbout({ run, answer }: Result, fit: DrawnFit['fit'], isLeading: boolean): string[] {
  return [
    !isLeading &&
      `These are not the answer, which is from the ${answer.modelName}, so RevMan's plot will not match the text.`,
    isLeading &&
      answer.adjusters.length > 0 &&
      'These parameters are not adjusted, so RevMan will draw the unadjusted summary.',
    ...specialModels(run.options).map(
      (name) => isLeading && `These take the reference standard as perfect: RevMan has no fields for ${name}.`,
    ),
    isLeading &&
      answer.model === 'hsroc' &&
      'The answer is a curve, so have RevMan draw the summary curve and no summary point.',
    fit === 'bayes' && answer.model !== 'hsroc' && BAYESIAN_REGIONS,
  ].filter((text) => text !== false)
}

function panelsOf(run: Run, group: Group, groupIndex: number): RevManPanel[] {
  const result = resultOf(run, group)
  const fits = fitsForRevMan(run, group).filter(({ levels }) => levels.length > 0)
  const isCompared =
    run.columns.covariate !== null && group.rows.some((row) => row.covariate !== group.rows[0].covariate)
  // The model without the covariate never stands in for one that failed.
  const leading = fits.find(({ fit }) => fit !== 'basic' || !isCompared)?.fit
  return fits.flatMap(({ fit, levels }) =>
    levels.map((level, index) => {
      const rows = rowsOfLevel(run, group, level.label)
      const tests = new Set(rows.map((row) => row.test))
      const ofLevel = level.label === null ? null : `${run.columns.covariate}: ${level.label}`
      const title = [group.by ?? group.test, ofLevel].filter(Boolean).join(', ') || 'All studies'
      const other = [
        fit === 'basic' && isCompared && 'without the covariate',
        fit !== leading && leading === 'bayes' && 'by maximum likelihood',
      ]
      return {
        group: groupIndex,
        fit,
        level: index,
        title: [title, ...other].filter(Boolean).join(', '),
        test: tests.size === 1 ? [...tests][0] : null,
        isLeading: fit === leading,
        source:
          fit === 'bayes' ? "the Bayesian fit's posterior medians, SDs and covariance" : 'maximum likelihood estimates',
        studies: level.region.studies,
        people: participants(rows),
        sections: revManSections(level),
        refusal: whyNotForRevMan(level),
        cautions: [...cautionsForRevMan(level), ...cautionsAbout(result, fit, fit === leading)],
      }
    }),
  )
}

/** A panel for each level of each fit that did not fail. Within a group, those of the fit that leads come first. */
export function revManPanels(run: Run): RevManPanel[] {
  return run.groups.flatMap((group, index) => panelsOf(run, group, index))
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
