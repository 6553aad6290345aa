/** From the user's options to the engine's settings. */
import { InputError } from '../../../common/input-error.ts'
import { type Entry, warning } from '../../../common/log.ts'
import type { DataSet } from '../../../data/table.ts'
import { PARAMETER_NAMES } from '../../../engine/summary/model/convert.ts'
import { TOLERATED_SHIFT } from '../../../engine/summary/robustness/accuracy-check.ts'
import type { Settings, StartGrid } from '../../../engine/types.ts'
import type { GroupDesign } from '../../answer/design.ts'
import { BASIC_START_OPTIONS, basicGrid, quadratureOf } from '../../options/fitting.ts'
import { expandGrid } from '../../options/grid.ts'
import { modelOf } from '../../options/model.ts'
import type { OptionName, Options } from '../../options/spec.ts'
import type { SelectedGroup } from '../../selection/selected.ts'
import { readStartTable } from './start-table.ts'

/** The parameter whose covariate terms each family of options starts. */
const LEVEL_STARTS = {
  h: { cspa: 'alpha', cset: 'theta', cpb: 'beta' },
  b: { cspa: 'mspec', cset: 'msens', cpb: 'beta' },
}

/** The option that gives each parameter its starting values, for those that the user has given. */
export function givenStarts(options: Options): Map<string, OptionName> {
  const basic = BASIC_START_OPTIONS.map((option, place) => [PARAMETER_NAMES[modelOf(options)][place], option])
  const terms = Object.entries(LEVEL_STARTS[options.method === 'h' ? 'h' : 'b']).flatMap(([prefix, name]) =>
    [1, 2, 3, 4, 5].map((level) => [`${name}_cv${level}`, `${prefix}${level}`]),
  )
  return new Map(([...basic, ...terms] as [string, OptionName][]).filter(([, option]) => options[option] !== null))
}

function startGrids(options: Options, startTable: DataSet | undefined): StartGrid[] {
  const names = PARAMETER_NAMES[modelOf(options)]
  if (options.tbpe !== null) {
    if (startTable) return readStartTable(startTable, names)
    throw new InputError(
      'no-start-table',
      `The table of starting values "${options.tbpe}" was not found. Correct tbpe, or leave it out.`,
    )
  }
  const axes = basicGrid(options)
  return axes === null ? [] : [Object.fromEntries(names.map((name, place) => [name, axes[place]]))]
}

function covariateStarts(options: Options): StartGrid {
  const terms = [...givenStarts(options)].filter(([name]) => name.includes('_cv'))
  return Object.fromEntries(terms.map(([name, option]) => [name, expandGrid(String(options[option]))]))
}

/** `quick` is for refits that follow the user's hand: the same answer, and nothing else. */
export function settingsFor(options: Options, startTable: DataSet | undefined, quick: boolean): Settings {
  return {
    model: modelOf(options),
    structure: options.structure,
    covariate: null,
    technique: options.tech.technique,
    criteria: options.tech.criteria,
    quadrature: quadratureOf(options),
    startGrids: quick ? [] : startGrids(options, startTable),
    covariateStarts: quick ? {} : covariateStarts(options),
    alpha: options.cialpha,
    prevalences: options.prevalence ?? [],
    curvePlaces: [],
    // The check can decide which fit leads.
    accuracyCheck: options.qcheck && (!quick || options.limits === 'auto'),
    alternatives: !quick,
    derived: true,
    hessians: !quick && options.ident,
    randomEffects: !quick && (options.randeffs || options.checkmod),
    predictions: !quick && options.predict,
    leaveOneOut: !quick && options.influence,
    trace: !quick && options.debug,
  }
}

/** 0.95 typed for 0.05 gives intervals that look far too precise. */
export function unlikelyAlpha({ cialpha }: Options): Entry[] {
  if (cialpha <= 0.5) return []
  const meant = String(Number((1 - cialpha).toPrecision(12)))
  const message = `cialpha=${cialpha} gives intervals that cover the true value less than half of the time.`
  const advice = `It is one minus the confidence level: you may have meant cialpha=${meant}.`
  const offer = { label: `Refit with cialpha=${meant}`, options: { cialpha: meant } }
  return [{ ...warning('unlikely-alpha', message, advice), severity: 'doubt', offer }]
}

/** The run's settings with one group's model. */
export function groupSettings(
  settings: Settings,
  { covariate, adjustment }: SelectedGroup,
  design: GroupDesign,
): Settings {
  const { model, places, effects, variances } = design
  const acting = covariate && { ...covariate, effects, variances: variances.likelihood }
  return { ...settings, model, curvePlaces: places, covariate: acting, adjustment }
}

/** How many quadrature points an inexact fit is to be repeated with, if the user has left that to us. */
export function pointsNeeded(
  options: Options,
  check?: { quadraturePoints: number; largestShift: number } | null,
): number | null {
  const isOurs = options.limits === 'auto' && quadratureOf(options).points === 1
  return isOurs && check && check.largestShift > TOLERATED_SHIFT ? check.quadraturePoints : null
}
