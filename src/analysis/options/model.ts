/** The model and its covariate. */
import type { Offer } from '../../common/log.ts'
import type { Alternative } from '../../engine/results.ts'
import { type Effect, type ModelKind, STRUCTURES } from '../../engine/types.ts'
import { asksForCurves } from './curves.ts'
import {
  BadValue,
  choice,
  flag,
  list,
  optionalChoice,
  parsed,
  text,
  toDistinct,
  toNumber,
  toProportion,
} from './fields.ts'
import { quadratureOf, START_NAMES } from './fitting.ts'
import { type Implied, macro, type Options, type OptionValues, own, type Reason, withoutCovariate } from './spec.ts'

export const MODEL_NAMES: Record<ModelKind, string> = { hsroc: 'HSROC', bivariate: 'bivariate' }

export const STRUCTURE_NAMES = {
  full: 'Full model',
  independent: 'No correlation',
  'fixed-se': 'Fixed sensitivity',
  'fixed-sp': 'Fixed specificity',
  fixed: 'Fixed sensitivity and specificity',
  symmetric: 'Symmetric curve',
  'symmetric-fixed-accuracy': 'Symmetric curve, fixed accuracy',
  'symmetric-fixed-threshold': 'Symmetric curve, fixed threshold',
  'symmetric-fixed': 'Symmetric curve, fixed accuracy and threshold',
}

export function modelOf({ method }: Options): ModelKind {
  return method === 'h' ? 'hsroc' : 'bivariate'
}

export const BAYES_OFFER: Offer = { label: 'Refit: Bayesian', options: { limits: 'bayes' } }

const HSROC_EFFECTS: Record<string, Effect> = { a: 'alpha', t: 'theta', b: 'beta' }

/** Curves that are read have one shape, unless the macro's defaults are asked for. */
export function effectsOf({ method, cveffect, structure, defaults }: Options, areCurvesRead: boolean): Effect[] {
  if (method !== 'h') return cveffect === 'se' ? ['msens'] : cveffect === 'sp' ? ['mspec'] : ['msens', 'mspec']
  const hasOneShape = structure !== 'full' || (areCurvesRead && defaults !== 'metadas')
  return [...(cveffect ?? (hasOneShape ? 'at' : 'abt'))].map((letter) => HSROC_EFFECTS[letter])
}

function structuresFor({ method }: Options): readonly string[] {
  return STRUCTURES[method === 'h' ? 'hsroc' : 'bivariate']
}

function effectsFor({ method }: Options): string[] {
  return method === 'h' ? ['abt', 'at', 'ab', 'bt', 'a', 't', 'b'] : ['sesp', 'se', 'sp']
}

function wrongModel(options: Options, name: 'structure' | 'cveffect', allowed: readonly string[]): Reason {
  const value = options[name]
  if (value === null || allowed.includes(value)) return null
  return `${name}=${value} does not belong to the ${MODEL_NAMES[modelOf(options)]} model. Use one of ${allowed.join(', ')}, or change method.`
}

function effectConflict(options: Options): Reason {
  return options.structure.startsWith('symmetric') && options.cveffect?.includes('b')
    ? `cveffect=${options.cveffect} acts on the shape, which a symmetric curve does not have. Use a, t or at.`
    : wrongModel(options, 'cveffect', effectsFor(options))
}

function isNested({ covariate, cvvariances }: Options): boolean {
  return covariate !== null && cvvariances === 'nested'
}

export function isAdjusted({ adjust }: Options): boolean {
  return adjust.length > 0
}

/** The model that other options ask for. Where they ask for neither, it waits for the data: see `answer/design.ts`. */
function impliedMethod(options: Options): Implied {
  const { defaults, structure, cveffect } = options
  if (isNested(options) || isAdjusted(options)) return { method: 'b' }
  if (defaults === 'metadas') return null
  const starts = START_NAMES.filter((name) => options[name] !== null)
  const hasShape = structure.startsWith('symmetric') || starts.some((name) => name.startsWith('cpb'))
  if (hasShape || (cveffect !== null && !cveffect.startsWith('s'))) return { method: 'h' }
  if (structure !== 'full' || cveffect !== null) return { method: 'b' }
  if (asksForCurves(options)) return { method: 'h' }
  // Starting values name the parameters of one model, which the data must not change.
  return starts.length > 0 || options.tbpe !== null ? { method: 'b' } : null
}

function needsBivariate(option: string, { method }: Options): Reason {
  return method === 'h' ? `${option} needs the bivariate model. Use method=b, or leave method out.` : null
}

function variancesConflict(options: Options): Reason {
  if (options.cvtype === 'con' && options.cvvariances === 'unequal')
    return 'cvvariances=unequal needs a covariate with categories. Use shared or independent, or cvtype=cat.'
  if (!isNested(options)) return null
  if (quadratureOf(options).points === 1) return needsBivariate('cvvariances=nested', options)
  return 'cvvariances=nested is fitted with one quadrature point only (the Laplace approximation). Leave out qpoints, or use cvvariances=independent.'
}

function adjustConflict(options: Options): Reason {
  if (!isAdjusted(options)) return null
  if (options.covariate === null)
    return 'adjust needs a covariate, whose effect it adjusts. Give covariate, or make this column the covariate.'
  if (options.limits === 'bayes')
    return 'An adjusted model has no Bayesian form. Use limits=small-sample, or leave out adjust.'
  return needsBivariate('adjust', options)
}

function idleUnless(cvtype: 'cat' | 'con', reason: string): (options: Options) => Reason {
  return (options) => withoutCovariate(options) ?? (options.cvtype === cvtype ? null : reason)
}

const idleWithoutLevels = idleUnless('cat', 'a continuous covariate has no levels')

/** The options that, laid over a run's own, fit this alternative. An empty text restores a default. */
export function refitOptions(
  options: Options,
  { model, structure }: Pick<Alternative, 'model' | 'structure'>,
): OptionValues {
  // Starting values name one model's parameters, and mean nothing to another.
  const starts = [...START_NAMES, 'tbpe' as const].filter((name) => options[name] !== null)
  const changes: OptionValues = { ...Object.fromEntries(starts.map((name) => [name, ''])), structure }
  if (model !== modelOf(options)) return { ...changes, method: model === 'hsroc' ? 'h' : 'b', cveffect: '' }
  if (structure.startsWith('symmetric') && options.cveffect?.includes('b')) {
    return { ...changes, cveffect: options.cveffect.replace('b', '') }
  }
  return changes
}

function toCuts(value: string): number[] {
  // "0,5" could be a half, or cuts at 0 and 5.
  if (/(^|[\s,])-?0,\d/.test(value)) throw new BadValue('needs a point for decimals, and a space after each comma.')
  return toDistinct(value, toNumber).sort((a, b) => a - b)
}

export function mayBeBayesian(options: Options): boolean {
  return (options.limits === 'bayes' || options.limits === 'auto') && !isAdjusted(options)
}

/** The macro's defaults, for those who must repeat its numbers. */
const OF_THE_MACRO = { method: 'h', limits: 'standard', cvvariances: 'shared', accept: 'all' }

export const MODEL_OPTIONS = {
  defaults: own(
    choice({ own: "DTA Companion's", metadas: "The MetaDAS macro's" }, 'own'),
    'Defaults',
    "What an option is when it is left out. The macro's repeat its output, or a published analysis.",
    { implies: ({ defaults }): Implied => (defaults === 'metadas' ? OF_THE_MACRO : null) },
  ),
  method: macro(
    choice({ auto: 'Bivariate, or HSROC for curves', h: 'HSROC', b: 'Bivariate' }, 'auto'),
    'Model',
    'The bivariate model is about a summary point, and the HSROC about a summary curve; without a covariate they agree.',
    { implies: impliedMethod },
  ),
  structure: own(
    choice(STRUCTURE_NAMES, 'full'),
    'Structure',
    'A simpler form of the model, for few studies or sparse data.',
    {
      restsOn: ['method'],
      allowed: structuresFor,
      conflict: (options): Reason => wrongModel(options, 'structure', structuresFor(options)),
    },
  ),
  limits: own(
    choice(
      {
        standard: 'Standard, as in MetaDAS',
        'small-sample': 'Small-sample',
        bayes: 'Bayesian',
        auto: 'Chosen to suit the studies',
      },
      'auto',
    ),
    'Intervals',
    'Which fit gives the answer. Standard intervals are too narrow with few studies, so by default they are Bayesian where maximum likelihood cannot be trusted, and otherwise small-sample.',
  ),
  cialpha: macro(
    parsed('number', toProportion, '0.05'),
    'Alpha of the confidence intervals',
    '0.05 gives 95% intervals, and 0.1 gives 90% intervals.',
  ),
}

export const COVARIATE_OPTIONS = {
  covariate: macro(
    text('column'),
    'Covariate',
    'A column whose effect on accuracy is estimated; to compare tests, choose the column that names them.',
    { place: 'card', fixes: ['too-many-levels', 'constant-covariate'] },
  ),
  cvtype: macro(
    choice({ cat: 'Categories', con: 'A continuous number' }, 'cat'),
    'Kind of covariate',
    'Categories each get their own summary; a continuous covariate gets a slope for each unit.',
    { place: 'card', restsOn: ['covariate'], idle: withoutCovariate, fixes: ['bad-covariate'] },
  ),
  cvref: macro(
    text(),
    'Reference level',
    'The level that the others are compared with; by default the first in order.',
    {
      place: 'card',
      fixes: ['unknown-level'],
      restsOn: ['covariate', 'cvtype', 'cvcuts'],
      idle: idleUnless('cat', 'the reference of a continuous covariate is the first value of cvat'),
      libraryType: 'string | number',
    },
  ),
  sortcv: macro(
    choice({ a: 'Ascending', d: 'Descending' }, 'a'),
    'Order of the levels',
    'The order in which the levels are numbered and shown.',
    { idle: idleWithoutLevels },
  ),
  cvlevels: own(
    list(),
    'Levels',
    'Renames or merges levels, written NAME=LEVEL|LEVEL, or just places one; repeat it, in the order wanted. Other levels follow.',
    { restsOn: ['covariate', 'cvtype', 'cvcuts'], idle: idleWithoutLevels, fixes: ['bad-levels'] },
  ),
  cvcuts: own(
    parsed('numbers', toCuts),
    'Cut into groups at',
    'Values at which a number is cut into levels; 50 gives "under 50" and "50 or more".',
    { restsOn: ['covariate', 'cvtype'], idle: idleWithoutLevels },
  ),
  cveffect: macro(
    optionalChoice({
      abt: 'Accuracy, threshold and shape',
      at: 'Accuracy and threshold',
      ab: 'Accuracy and shape',
      bt: 'Threshold and shape',
      a: 'Accuracy',
      t: 'Threshold',
      b: 'Shape',
      sesp: 'Sensitivity and specificity',
      se: 'Sensitivity',
      sp: 'Specificity',
    }),
    'The covariate acts on',
    'Which parameters may differ with the covariate; by default all (sesp for the bivariate model, abt for the HSROC), but curves that are read have one shape (at).',
    { restsOn: ['method'], allowed: effectsFor, conflict: effectConflict, idle: withoutCovariate },
  ),
  cvat: own(
    parsed('numbers', (value) => toDistinct(value, toNumber)),
    'Summarise at',
    'Values of a continuous covariate to summarise at, the reference first; by default its median and quartiles.',
    {
      restsOn: ['covariate', 'cvtype'],
      idle: idleUnless('con', 'the covariate has categories; for a number, set cvtype=con'),
    },
  ),
  cvvariances: own(
    choice(
      {
        auto: 'Nested where studies give several levels, else separate',
        shared: 'Shared by all the levels of a study',
        independent: 'Separate for each level, with equal variances',
        unequal: 'Separate for each level, with its own variances',
        nested: 'Nested: a part shared by the levels of a study, and a part for each',
      },
      'auto',
    ),
    'Random effects',
    "Whether a study's results at different levels share one random effect, as in the macro, and whether the levels vary equally.",
    {
      idle: withoutCovariate,
      conflict: variancesConflict,
    },
  ),
  adjust: own(
    list(),
    'Adjust for',
    'A column to put in the model beside the covariate; repeat it for several. A column of numbers gets a slope, unless it is written COLUMN:cat.',
    { place: 'card', restsOn: ['covariate'], conflict: adjustConflict, fixes: ['repeated-adjuster', 'too-many-terms'] },
  ),
  interaction: own(
    flag('n'),
    "Let the covariate's effect depend on them",
    'Adds the product of the covariate and each column of adjust to the model, and tests it.',
    {
      restsOn: ['covariate'],
      idle: (options): Reason => (isAdjusted(options) ? null : 'nothing is adjusted for (adjust)'),
    },
  ),
  pairedonly: own(
    flag('n'),
    'Only studies that give every level',
    'Restricts a comparison to the studies that made it directly.',
    {
      place: 'card',
      restsOn: ['covariate', 'cvtype'],
      idle: idleWithoutLevels,
      conflict: (options): Reason =>
        options.pairedonly && idleWithoutLevels(options)
          ? 'pairedonly=y needs a covariate with categories, such as the column that names the test.'
          : null,
    },
  ),
}
