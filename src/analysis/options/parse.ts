import * as z from 'zod/mini'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { nearest } from '../../common/nearest.ts'
import { BIVARIATE_STRUCTURES, HSROC_STRUCTURES } from '../../engine/types.ts'
import { DEFAULT_GRIDS, expandGrid } from './grid.ts'
import { isOptionName, OPTION_NAMES, type OptionName, type OptionValues } from './names.ts'
import { OPTION_SPECS, type OptionSpec } from './specs.ts'

type Specs = typeof OPTION_SPECS

/** Every option, parsed; null where it was not given and has no fixed default. */
export type Options = { [Name in OptionName]: Specs[Name] extends OptionSpec<infer Value> ? Value : never }

export interface OptionProblem {
  /** As written; it may be no option at all. */
  option: string
  message: string
}

/** The values of `structure` and `cveffect` that each method allows. */
export const METHOD_CHOICES: Record<Options['method'], Record<'structure' | 'cveffect', readonly string[]>> = {
  h: { structure: HSROC_STRUCTURES, cveffect: ['abt', 'at', 'ab', 'bt', 'a', 't', 'b'] },
  b: { structure: BIVARIATE_STRUCTURES, cveffect: ['sesp', 'se', 'sp'] },
}

export const BASIC_START_OPTIONS = ['p1', 'p2', 'p3', 'p4', 'p5'] as const

const SCHEMA = z.object(Object.fromEntries(OPTION_NAMES.map((name) => [name, OPTION_SPECS[name].schema])))

/** The values to try for p1 to p5, or null when the starts come from the data. */
export function basicGrid(options: Options): number[][] | null {
  if (options.start === 'auto' && BASIC_START_OPTIONS.every((name) => options[name] === null)) return null
  return BASIC_START_OPTIONS.map((name, index) => expandGrid(options[name] ?? DEFAULT_GRIDS[options.method][index]))
}

function gridProblems(options: Options): OptionProblem[] {
  const levelStarts = OPTION_NAMES.filter((name) => /^c(spa|set|pb)\d$/.test(name) && options[name] !== null)
  const grids: [string, number[][]][] = [
    [BASIC_START_OPTIONS.find((name) => options[name] !== null) ?? 'p1', basicGrid(options) ?? []],
    [levelStarts[0], levelStarts.map((name) => expandGrid(String(options[name])))],
  ]
  return grids.flatMap(([option, axes]) => {
    const points = axes.reduce((product, axis) => product * axis.length, 1)
    if (points <= LIMITS.gridPoints) return []
    const [size, limit] = [points, LIMITS.gridPoints].map((count) => count.toLocaleString('en'))
    return {
      option,
      message: `The grid of starting values has ${size} points, and the limit is ${limit}. Use larger steps in ${option} and its fellows.`,
    }
  })
}

function conflicts(options: Options): OptionProblem[] {
  const problems = gridProblems(options)
  const add = (option: OptionName, message: string): void => void problems.push({ option, message })
  const model = options.method === 'h' ? 'HSROC' : 'bivariate'
  for (const name of ['structure', 'cveffect'] as const) {
    const allowed = METHOD_CHOICES[options.method][name]
    const value = options[name]
    if (value === null || allowed.includes(value)) continue
    add(
      name,
      `${name}=${value} does not belong to the ${model} model. Use one of ${allowed.join(', ')}, or change method.`,
    )
  }
  if (options.structure.startsWith('symmetric') && options.cveffect?.includes('b')) {
    add(
      'cveffect',
      `cveffect=${options.cveffect} acts on the shape, which a symmetric curve does not have. Use a, t or at.`,
    )
  }
  if (options.cvtype === 'con' && options.cvvariances === 'unequal') {
    add(
      'cvvariances',
      'cvvariances=unequal needs a covariate with categories. Use shared or independent, or cvtype=cat.',
    )
  }
  if (options.pairedonly && (options.covariate === null || options.cvtype === 'con')) {
    add('pairedonly', 'pairedonly=y needs a covariate with categories, such as the column that names the test.')
  }
  if (!options.import && options.dsname === null)
    add('dsname', 'import=n needs dsname, the name of a data set in the project.')
  if (options.tbpe !== null && basicGrid(options) !== null) {
    add('tbpe', 'tbpe gives the starting values, and so do p1 to p5 and start=grid. Keep only one of them.')
  }
  return problems
}

function read(values: OptionValues): { options?: Options; problems: OptionProblem[] } {
  const problems: OptionProblem[] = Object.keys(values)
    .filter((name) => !isOptionName(name))
    .map((option) => ({
      option,
      message: `There is no option "${option}". The nearest is "${nearest(option, OPTION_NAMES)}".`,
    }))
  const result = SCHEMA.safeParse(Object.fromEntries(OPTION_NAMES.map((name) => [name, values[name]])))
  if (!result.success) {
    for (const issue of result.error.issues) {
      const option = issue.path[0] as OptionName
      problems.push({ option, message: `${option}="${values[option]}" ${issue.message}` })
    }
    return { problems }
  }
  const options = result.data as Options
  return { options, problems: [...problems, ...conflicts(options)] }
}

/** Everything wrong with the options that can be known without the data. */
export function checkOptions(values: OptionValues): OptionProblem[] {
  return read(values).problems
}

export function parseOptions(values: OptionValues): Options {
  const { options, problems } = read(values)
  if (options && problems.length === 0) return options
  throw new InputError('bad-option', problems.map((problem) => problem.message).join('\n'))
}
