/** From the user's options to the engine's settings. */
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { joined } from '../../common/wording.ts'
import type { DataSet } from '../../data/table.ts'
import { PARAMETER_NAMES } from '../../engine/summary/model/convert.ts'
import type { Quadrature, Settings, StartGrid } from '../../engine/types.ts'
import { expandGrid } from '../options/grid.ts'
import type { OptionName } from '../options/names.ts'
import { BASIC_START_OPTIONS, basicGrid, type Options } from '../options/parse.ts'
import { readStartTable } from './start-table.ts'

const MODELS = { h: 'hsroc', b: 'bivariate' } as const

/** The parameter whose covariate terms each family of options starts. */
const LEVEL_STARTS = {
  h: { cspa: 'alpha', cset: 'theta', cpb: 'beta' },
  b: { cspa: 'mspec', cset: 'msens', cpb: 'beta' },
}

/** The option that gives each parameter its starting values, for those that the user has given. */
export function givenStarts(options: Options): Map<string, OptionName> {
  const basic = BASIC_START_OPTIONS.map((option, place) => [PARAMETER_NAMES[MODELS[options.method]][place], option])
  const terms = Object.entries(LEVEL_STARTS[options.method]).flatMap(([prefix, name]) =>
    [1, 2, 3, 4, 5].map((level) => [`${name}_cv${level}`, `${prefix}${level}`]),
  )
  return new Map(([...basic, ...terms] as [string, OptionName][]).filter(([, option]) => options[option] !== null))
}

function startGrids(options: Options, startTable: DataSet | undefined): StartGrid[] {
  const names = PARAMETER_NAMES[MODELS[options.method]]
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

/** The option qpoints, where it is given, stands before what `tech` says. */
function quadratureOf({ qpoints, tech }: Options): Quadrature {
  const { points, ...search } = tech.quadrature
  const inTech = points ?? (Object.keys(search).length > 0 ? 'auto' : 1)
  return { ...search, points: qpoints === 1 ? inTech : qpoints }
}

/** `quick` is for refits that follow the user's hand: the same estimates, and nothing else. */
export function settingsFor(options: Options, startTable: DataSet | undefined, quick: boolean): Settings {
  return {
    model: MODELS[options.method],
    structure: options.structure,
    covariate: null,
    technique: options.tech.technique,
    criteria: options.tech.criteria,
    quadrature: quadratureOf(options),
    startGrids: quick ? [] : startGrids(options, startTable),
    covariateStarts: quick ? {} : covariateStarts(options),
    alpha: options.cialpha,
    prevalences: options.prevalence ?? [],
    accuracyCheck: !quick && options.qcheck,
    alternatives: !quick,
    derived: !quick,
    hessians: !quick && options.ident,
    randomEffects: !quick && (options.randeffs || options.checkmod),
    predictions: !quick && options.predict,
    leaveOneOut: !quick && options.influence,
    trace: !quick && options.debug,
  }
}

/** 0.95 typed for 0.05 gives limits that look far too precise. */
export function unlikelyAlpha({ cialpha }: Options): Entry[] {
  if (cialpha <= 0.5) return []
  const meant = String(Number((1 - cialpha).toPrecision(12)))
  return [
    {
      level: 'warning',
      code: 'unlikely-alpha',
      message: `cialpha=${cialpha} gives limits that cover the true value less than half of the time.`,
      advice: `It is one minus the confidence level: you may have meant cialpha=${meant}.`,
      offer: { label: `Refit with cialpha=${meant}`, options: { cialpha: meant } },
    },
  ]
}

/** No option is ignored without a word. */
export function idleOptions(options: Options): Entry[] {
  const { covariate, cvtype, qpoints, tech } = options
  const given = (...names: OptionName[]): string[] => names.filter((name) => options[name] !== null)
  const levelStarts = [...givenStarts(options)].flatMap(([name, option]) => (name.includes('_cv') ? option : []))
  const { points, ...search } = tech.quadrature
  const forCovariate = [
    ...given('cvref', 'cveffect', 'cvat'),
    ...levelStarts,
    ...(cvtype === 'con' ? ['cvtype'] : []),
    ...(options.cvvariances === 'shared' ? [] : ['cvvariances']),
  ]
  const reasons: [string[], string][] = [
    [tech.ignored, 'in NLMIXED it changes only the route to the same estimates'],
    [covariate === null ? forCovariate : [], 'there is no covariate'],
    [
      covariate !== null && cvtype === 'con' ? given('cvref') : [],
      'the reference of a continuous covariate is the first value of cvat',
    ],
    [
      covariate !== null && cvtype === 'cat' ? given('cvat') : [],
      'the covariate has categories; for a number, set cvtype=con',
    ],
    [quadratureOf(options).points === 'auto' ? [] : Object.keys(search), 'the number of quadrature points is given'],
    [
      qpoints !== 1 && points !== undefined && points !== qpoints ? ['qpoints within tech'] : [],
      `the option qpoints is ${qpoints}`,
    ],
  ]
  return reasons
    .filter(([names]) => names.length > 0)
    .map(([names, reason]) => ({
      level: 'warning',
      code: 'idle-option',
      message: `${joined(names)} ${names.length > 1 ? 'have' : 'has'} no effect: ${reason}.`,
      advice: `Remove ${names.length > 1 ? 'them' : 'it'} to silence this warning.`,
    }))
}
