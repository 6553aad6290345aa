/** The parameter estimates of both models, and what RevMan needs for the regions. */
import {
  draft,
  type Draft,
  numbers,
  type Sentence,
  table,
  texts,
  unavailable,
  under,
} from '../../../../document/blocks.ts'
import { capitalised, fixed, isFixed, pValue, scientific } from '../../../../document/format.ts'
import type { Block, Column, Table } from '../../../../document/types.ts'
import type { Estimate, Fit, Level } from '../../../../engine/results.ts'
import type { ModelKind } from '../../../../engine/types.ts'
import {
  confidence,
  levelName,
  PARAMETER_LABELS,
  parameterName,
  poorMark,
  REGION_LABELS,
} from '../../../answer/names.ts'
import type { Run } from '../../../answer/run.ts'
import { MODEL_NAMES } from '../../../options/model.ts'
import type { FittedGroup } from '../../fits.ts'
import { isVariance } from './fitting.ts'

export function limitColumns(run: Run): Column[] {
  return under(`${confidence(run)} CI`, numbers('Lower', 'Upper'))
}

function estimateColumns(run: Run): Column[] {
  return [...numbers('Estimate', 'Standard error', 'z', 'P value'), ...limitColumns(run)]
}

export function zOf(value: Estimate | null): number | null {
  return value?.se ? value.estimate / value.se : null
}

/** The macro's limits are symmetric, and so can leave a parameter's range. Only its own report keeps them so. */
function withinRange({ options }: Run, name: string, value: Estimate | null): Estimate | null {
  if (options.report !== 'review' || !value || value.lower === null || value.upper === null) return value
  const [least, most] = isVariance(name) ? [0, Infinity] : name.startsWith('corr') ? [-1, 1] : [-Infinity, Infinity]
  return { ...value, lower: Math.max(least, value.lower), upper: Math.min(most, value.upper) }
}

function rangeNote({ options }: Run): Sentence {
  return options.report === 'review' && 'Intervals are cut at 0 for a variance, and at −1 and 1 for a correlation.'
}

function estimateCells(value: Estimate | null, mark = ''): string[] {
  const estimate = fixed(value?.estimate) + (value ? mark : '')
  if (isFixed(value)) return [estimate, 'Fixed', '', '', '', '']
  return [estimate, fixed(value?.se), fixed(zOf(value), 2), pValue(value?.p), fixed(value?.lower), fixed(value?.upper)]
}

function noErrorNote(values: (Estimate | null)[]): Sentence {
  return values.some((value) => value?.se === null) && 'A parameter that sits on a boundary has no standard error.'
}

function captionFor(run: Run, level: Level): string {
  if (level.label === null) return ''
  return ` for ${run.options.cvtype === 'con' ? '' : `${run.columns.covariate} = `}${levelName(run, level)}`
}

function modelBlock(run: Run, fit: Fit, level: Level, model: ModelKind): Block {
  const values: Record<string, Estimate | null> | null = level[model]
  if (!values) {
    return unavailable(
      `HSROC parameters${captionFor(run, level)}`,
      "Sensitivity or specificity does not vary between these studies, so the curve's shape has no finite estimate. The summary comes from the bivariate form of the model.",
    )
  }
  const hasGradients = level.label === null && model === fit.form
  const rows = Object.entries(PARAMETER_LABELS[model]).map(([name, label]) => {
    const isMean = !isVariance(name) && !['covsesp', 'corr'].includes(name)
    const gradient = name in fit.parameters ? scientific(fit.parameters[name].gradient) : ''
    const mark = isMean && !isFixed(values[name]) ? poorMark(level, name) : ''
    const cells = estimateCells(withinRange(run, name, values[name]), mark)
    return [...(model === 'hsroc' ? [name] : []), label, ...cells, ...(hasGradients ? [gradient] : [])]
  })
  const columns = [
    ...texts('Parameter', ...(model === 'hsroc' ? ['In RevMan'] : [])),
    ...estimateColumns(run),
    ...(hasGradients ? numbers('Gradient') : []),
  ]
  const caption = `${capitalised(MODEL_NAMES[model])} model parameter estimates${captionFor(run, level)}`
  return table(caption, columns, rows, [noErrorNote(Object.values(values)), rangeNote(run)])
}

function regionTable(run: Run, level: Level): Table {
  const { region } = level
  return table(
    `Confidence and prediction region parameters${captionFor(run, level)}`,
    [...texts('Parameter'), ...numbers('Estimate')],
    Object.entries(REGION_LABELS).map(([name, label]) => [
      label,
      fixed(region[name as keyof typeof region], name === 'studies' ? 0 : 4),
    ]),
  )
}

function levelBlocks(run: Run, fit: Fit, level: Level): Block[] {
  const other = fit.model === 'hsroc' ? 'bivariate' : 'hsroc'
  const models: ModelKind[] = run.options.bothmodels || !level[fit.model] ? [fit.model, other] : [fit.model]
  return [...models.map((model) => modelBlock(run, fit, level, model)), regionTable(run, level)]
}

export function parameterDrafts(run: Run, fit: Fit): Draft[] {
  return fit.levels.map((level, index) =>
    draft(`parameters-${index}`, 'parameters', `Parameters${captionFor(run, level)}`, levelBlocks(run, fit, level)),
  )
}

/** The covariate model as it was fitted: the reference level's parameters, and the differences or slopes. */
export function coefficientDrafts(run: Run, group: FittedGroup, fit: Fit): Draft[] {
  const entries = Object.entries(fit.parameters)
  if (entries.length === 0 || fit.levels.length === 0) return []
  const { covariate } = run.columns
  const rows = entries.map(([name, value]) => [
    parameterName(run, group, name),
    ...estimateCells(withinRange(run, name, value)),
    scientific(value.gradient),
  ])
  const meaning =
    run.options.cvtype === 'con'
      ? `A term that ends in _cv1 is the change for each unit of ${covariate}. The other means are those at ${covariate} = 0.`
      : `A term with _cv is that level's difference from the reference level, ${fit.levels[0].label}.`
  const columns = [...texts('Parameter'), ...estimateColumns(run), ...numbers('Gradient')]
  const caption = `Coefficients of the ${MODEL_NAMES[fit.form]} model with covariate ${covariate}`
  const coefficients = table(caption, columns, rows, [
    meaning,
    rangeNote(run),
    fit.variances === 'unequal' && "A variance or covariance is its level's own, and not a difference.",
    fit.variances === 'nested' &&
      "s2u is the variance that a study's levels share, and s2w that of each level's own effect. A level's parameters, and RevMan's, have their sum.",
    fit.status === 'separated' && "Terms with no finite estimate are left out: each level's own parameters follow.",
    noErrorNote(Object.values(fit.parameters)),
  ])
  return [draft('coefficients', 'parameters', 'Coefficients', [coefficients])]
}
