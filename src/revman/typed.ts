/** Checks the parameters that were typed into a review against a fit of its studies. */
import { modelName, PARAMETER_LABELS, REGION_LABELS } from '../analysis/answer/names.ts'
import type { Run } from '../analysis/answer/run.ts'
import { settingsFor } from '../analysis/models/likelihood/settings.ts'
import { DEFAULT_OPTIONS } from '../analysis/options/options.ts'
import type { Typed, TypedField } from '../analysis/plan/public.ts'
import { labelKey } from '../data/records/spellings.ts'
import { differIn, haveUnequalVariances, type TypedPanel } from '../data/revman-analyses.ts'
import { sum } from '../engine/maths/statistics.ts'
import type { Fit } from '../engine/results.ts'
import { fitGroup } from '../engine/summary/fit-group.ts'
import { minus2LogLAt } from '../engine/summary/likelihood-at.ts'
import { PARAMETER_NAMES } from '../engine/summary/model/convert.ts'
import {
  type Covariate,
  type Effect,
  type ModelKind,
  type Structure,
  STRUCTURES,
  type StudyRow,
} from '../engine/types.ts'
import { type RevManSection, revManSections } from './fields.ts'
import { revManPanels } from './panels.ts'

type Fields = TypedPanel['fields']

/** A test's studies, and what was typed for it. */
interface Test extends Pick<TypedPanel, 'test' | 'model' | 'fields'> {
  rows: StudyRow[]
}

/** One model that the authors may have fitted. */
interface Reading {
  tests: Test[]
  splitStudies: boolean
  fits: Fit[]
  /** Our values for each test. */
  fitted: Fields[]
}

/** In -2 log likelihood. Rounding to four figures costs under 0.01. */
const TOLERATED_EXCESS = 0.1
/** Programs differ a little in their standard errors. */
const TOLERATED_SE_RATIO = 1.1
/** A correlation of 1 can come out just over it, once its three numbers are rounded. */
const ROUNDING = 1.02

const { covsesp: COVARIANCE, corr: CORRELATION } = PARAMETER_LABELS.bivariate
const EFFECTS: Record<ModelKind, Effect[]> = { bivariate: ['msens', 'mspec'], hsroc: ['alpha', 'theta', 'beta'] }

function labelsOf(model: ModelKind): string[] {
  const labels: Record<string, string> = PARAMETER_LABELS[model]
  return PARAMETER_NAMES[model].map((name) => labels[name])
}

function fieldsIn(sections: RevManSection[]): Fields {
  const fields = sections.flatMap((section) => section.fields)
  return Object.fromEntries(fields.flatMap(({ label, value }) => (value === null ? [] : [[label, value]])))
}

/** A field that was left blank takes our value, since nothing was claimed for it. */
function valuesOf({ model, fields }: Test, fitted: Fields): number[] {
  const values = labelsOf(model).map((label) => fields[label] ?? fitted[label] ?? 0)
  if (model === 'hsroc') return values
  const most = Math.sqrt(values[2] * values[3])
  const covariance = fields[COVARIANCE] ?? most * (fields[CORRELATION] ?? fitted[CORRELATION] ?? 0)
  const isRounded = Math.abs(covariance) > most && Math.abs(covariance) < ROUNDING * most + 1e-4
  return values.with(4, isRounded ? Math.sign(covariance) * most : covariance)
}

function rowsOf(tests: Test[]): StudyRow[] {
  return tests.flatMap(({ rows }, covariate) => rows.map((row) => ({ ...row, covariate })))
}

function excessOf({ tests, splitStudies, fits, fitted }: Reading): number {
  const levels = tests.map((test, at) => ({ model: test.model, values: valuesOf(test, fitted[at]) }))
  return Math.max(0, minus2LogLAt(rowsOf(tests), levels, splitStudies) - sum(fits.map((fit) => fit.minus2LogL ?? 0)))
}

function fitOf(tests: Test[], structure: Structure, covariate: Covariate | null): Fit | null {
  const settings = { ...settingsFor(DEFAULT_OPTIONS, undefined, true), accuracyCheck: false, derived: false }
  const result = fitGroup(rowsOf(tests), { ...settings, model: tests[0].model, structure, covariate })
  return covariate ? result.covariate : result.basic
}

function readingOf(tests: Test[], splitStudies: boolean, fits: (Fit | null)[]): Reading[] {
  const made = fits.filter((fit): fit is Fit => fit?.minus2LogL != null && fit.levels.length > 0)
  const fitted = made.flatMap(({ levels }) => levels.map((level) => fieldsIn(revManSections(level))))
  return made.length === fits.length ? [{ tests, splitStudies, fits: made, fitted }] : []
}

function isTyped({ model, fields }: Pick<Test, 'model' | 'fields'>): boolean {
  return labelsOf(model)
    .slice(0, 2)
    .every((label) => label in fields)
}

/** Each test alone; and all in one model, in which whatever the typed values let differ does. */
function readingsOf(all: Test[], panels: TypedPanel[], structure: Structure): Reading[] {
  const typed = all.filter(isTyped)
  const alone = readingOf(
    typed,
    true,
    typed.map((test) => fitOf([test], structure, null)),
  )
  const [{ model }] = typed
  const effects = EFFECTS[model].filter((_, at) => typed.length < 2 || differIn(panels, labelsOf(model)[at]))
  const free = structure === 'full' ? effects : effects.filter((effect) => effect !== 'beta')
  if (all.length < 2 || free.length === 0 || typed.some((test) => test.model !== model)) return alone

  const tests = all.map((test) => ({ ...test, model }))
  const groupings = haveUnequalVariances(panels) ? (['unequal'] as const) : (['shared', 'independent'] as const)
  const together = groupings.flatMap((variances) => {
    const covariate: Covariate = {
      kind: 'categorical',
      levels: tests.map(({ test }) => test),
      effects: free,
      variances,
    }
    return readingOf(tests, variances !== 'shared', [fitOf(tests, structure, covariate)])
  })
  return [...alone, ...together]
}

function least<Item>(items: Item[], valueOf: (item: Item) => number): { item: Item; value: number } | undefined {
  return items
    .map((item) => ({ item, value: valueOf(item) }))
    .sort((a, b) => (a.value < b.value ? -1 : Number(a.value > b.value)))[0]
}

function comparedFields({ tests, fitted }: Reading, labelsFor: (test: Test) => string[]): TypedField[] {
  return tests.flatMap((test, at) =>
    labelsFor(test)
      .filter((field) => field in test.fields && field in fitted[at])
      .map((field) => ({ test: test.test, field, typed: test.fields[field], fitted: fitted[at][field] })),
  )
}

/** The one field whose replacement by ours removes the most excess. */
function suspectIn(reading: Reading): TypedField | null {
  const excessWithOurs = ({ test: name, field, fitted }: TypedField): number => {
    const tests = reading.tests.map((test) =>
      test.test === name ? { ...test, fields: { ...test.fields, [field]: fitted } } : test,
    )
    return excessOf({ ...reading, tests })
  }
  const best = least(
    comparedFields(reading, ({ model }) => Object.values(PARAMETER_LABELS[model])),
    excessWithOurs,
  )
  return best && best.value < excessOf(reading) ? best.item : null
}

/** These only draw the regions. On a boundary a standard error depends on the program. */
function regionSlips(reading: Reading): TypedField[] {
  const { studies, seLogitSe, seLogitSp } = REGION_LABELS
  const isRegular = reading.fits.every(({ status }) => status === 'converged')
  return comparedFields(reading, () => (isRegular ? [seLogitSe, seLogitSp, studies] : [studies])).filter(
    ({ field, typed, fitted }) =>
      field === studies ? typed !== fitted : !(Math.abs(Math.log(typed / fitted)) < Math.log(TOLERATED_SE_RATIO)),
  )
}

/** A simpler model explains the values only if what it holds at zero was typed as zero, or not at all. */
function fitsStructure(reading: Reading): boolean {
  const fields = comparedFields(reading, ({ model }) => Object.values(PARAMETER_LABELS[model]))
  return (
    fields.every(({ typed, fitted }) => fitted !== 0 || Math.abs(typed) < 1e-3) && excessOf(reading) < TOLERATED_EXCESS
  )
}

function isOurBayesianPanel(run: Run, { test, model, fields }: Test): boolean {
  const panel = revManPanels(run).find((each) => each.fit === 'bayes' && each.test === test)
  const ours = fieldsIn(panel?.sections ?? [])
  // Another seed moves a posterior median by about this much.
  const isNear = (label: string): boolean => Math.abs(fields[label] - ours[label]) < 0.02 + 0.05 * Math.abs(ours[label])
  return labelsOf(model).every((label) => !(label in fields) || isNear(label))
}

/** Null if nothing was typed for the run's tests, or if they have too few studies for any model. */
export function checkTyped(run: Run, given: TypedPanel[]): Typed | null {
  const rows = run.groups.flatMap((group) => group.rows)
  const panels = given.filter(isTyped)
  const tests = [...new Set(rows.flatMap(({ test }) => test ?? []))].map((test): Test => {
    const { model = 'bivariate', fields = {} } = panels.find((panel) => labelKey(panel.test) === labelKey(test)) ?? {}
    return { test, model, fields, rows: rows.filter((row) => row.test === test) }
  })
  const typed = tests.filter(isTyped)
  if (typed.length === 0) return null

  const full = least(readingsOf(tests, panels, 'full'), excessOf)
  const agreeing = (reading: Reading, model: string | null): Typed => ({
    verdict: 'agrees',
    excess: excessOf(reading),
    suspect: null,
    with: model,
    others: regionSlips(reading),
  })
  if (full && full.value < TOLERATED_EXCESS) return agreeing(full.item, null)

  const [{ model }] = typed
  const structures = typed.every((test) => test.model === model) ? STRUCTURES[model] : []
  const simpler = structures.slice(1).flatMap((structure) => readingsOf(tests, panels, structure))
  const explaining = simpler.findLast(fitsStructure)
  if (explaining) return agreeing(explaining, `the ${modelName(explaining.fits[0])}`)

  const nearest = full ?? least(simpler, excessOf)
  if (!nearest) return null
  const excess = Number.isFinite(nearest.value) ? nearest.value : null
  if (typed.every((test) => isOurBayesianPanel(run, test)))
    return { verdict: 'agrees', excess, suspect: null, with: 'our Bayesian fit', others: [] }
  return { verdict: 'differs', excess, suspect: suspectIn(nearest.item), with: null, others: regionSlips(nearest.item) }
}
