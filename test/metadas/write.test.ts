import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { designOf } from '../../src/analysis/answer/design.ts'
import { OPTION_NAMES, OPTION_SPECS, parseOptions, readOptions } from '../../src/analysis/options/options.ts'
import { selectStudies } from '../../src/analysis/selection/select.ts'
import { parseProgram } from '../../src/metadas/calls/program.ts'
import { writeCommand, writeMacroCall } from '../../src/metadas/calls/write.ts'
import { EXAMPLE, manyStudies, tableOf } from '../support/report-runs.ts'

const AWKWARD = [
  "'",
  '"',
  '’',
  ',',
  ';',
  ')',
  '(',
  '&a',
  '%let ',
  '/*',
  '*/',
  ' method=b',
  '$x',
  '`',
  '\\',
  '-',
  'work.a',
  'n',
  ' ',
  'é',
]
const text = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ maxLength: 3 })), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join('').trim() || 'a')

function candidatesFor(name) {
  const { kind, choices } = OPTION_SPECS[name]
  if (choices) return fc.constantFrom(...Object.keys(choices))
  if (kind === 'flag') return fc.constantFrom('y', 'N')
  if (kind === 'list')
    return fc.array(
      text.map((value) => `test=${value}`),
      { minLength: 1, maxLength: 3 },
    )
  return fc.oneof(text, fc.constantFrom('0.1', '3', '0.2, 0.4', '-2 to 2 by 0.5', 'newrap gconv=1e-9', 'my report.rtf'))
}

/** Options in any mixture, less those that the product would refuse. */
const analyses = fc
  .record(Object.fromEntries(OPTION_NAMES.map((name) => [name, candidatesFor(name)])), {
    requiredKeys: [],
    noNullPrototype: true,
  })
  .map((values) => {
    for (let problems = readOptions(values).problems; problems.length > 0; problems = readOptions(values).problems) {
      for (const { option } of problems) delete values[option in values ? option : Object.keys(values)[0]]
    }
    return values
  })

test('whatever call we write, we read back the same', () => {
  const property = fc.property(analyses, (values) => {
    const [read, given] = [parseProgram(writeMacroCall(values), 'p.sas')[0].values, values].map(parseOptions)
    expect({ ...read, accept: read.accept.filter((study) => study !== 'none') }).toEqual(given)
  })
  fc.assert(property, { seed: 52, numRuns: 300 })
})

const CUT_OFFS = manyStudies(12).replace('age', 'cutoff')
test.each([
  [EXAMPLE, { test: 'Platelia - cutoff 1.0' }, /^%metadas.*method=b\)/s],
  [EXAMPLE, { test: 'Platelia - cutoff 1.0', covariate: 'Pat_base' }, /method=b.*cveffect=sesp/s],
  [manyStudies(8, { kinds: ['A', 'B'] }), { covariate: 'kind' }, /method=b.*cvvariances=nested/s],
  [CUT_OFFS, {}, /method=h.*atspec=0\.\d+/s],
  [manyStudies(8, { kinds: ['A', 'B'] }), { covariate: 'kind', atspec: '0.8' }, /method=h.*cveffect=at/s],
  [manyStudies(8, { kinds: ['A', 'B'] }).replace('age', 'cutoff'), { byvar: 'kind' }, /defaults=own/],
])('a call names the model that the defaults chose, and fits it again (%#)', (csv, values, names) => {
  const designsOf = (own) => {
    const options = parseOptions(own)
    const designs = selectStudies(tableOf(csv), options).groups.map((group) => designOf(group, options))
    return designs.map(({ model, places, ...rest }) => ({ model, places, ...(options.covariate && rest) }))
  }
  const options = parseOptions(values)
  const call = writeMacroCall(
    values,
    selectStudies(tableOf(csv), options).groups.map((group) => designOf(group, options)),
  )
  expect(call).toMatch(names)
  expect(designsOf(parseProgram(call, 'p.sas')[0].values)).toEqual(designsOf(values))
})

test("a call is quoted as the guide's are, and names the options that SAS lacks", () => {
  expect(
    writeMacroCall({
      dtfile: 'a.csv',
      mtitle: 'My title',
      test: 'CT',
      cvref: '1',
      covariate: '',
      qpoints: '5',
      defaults: 'metadas',
      limits: 'auto',
      accept: 'none',
    }),
  ).toBe(
    `/* For DTA Companion. The SAS macro does not have: qpoints. */
%metadas(dtfile='a.csv',
         test='CT',
         cvref=1,
         mtitle=My title,
         qpoints=5);
run;
`,
  )
})

test.skipIf(process.platform === 'win32')('sh passes on each value of a command unchanged', () => {
  const property = fc.property(fc.array(text, { minLength: 5 }), (exclude) => {
    const script = `dta() { printf '%s\\n' "$@"; }; ${writeCommand({ exclude }, 'posix').replace(/^dta run/, 'dta')}`
    const words = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).slice(0, -1).split('\n')
    expect(words).toEqual(exclude.flatMap((value) => ['--exclude', value]))
  })
  fc.assert(property, { seed: 52, numRuns: 30 })
})

test("a command for PowerShell doubles its quotes, and keeps a file's name from being a flag", () => {
  expect(writeCommand({ dtfile: '-a.csv', test: 'O’Neill $x', method: 'b', cialpha: '0.10' }, 'powershell')).toBe(
    "dta run --dtfile '-a.csv' --test 'O’’Neill $x' --method b --cialpha '0.10'",
  )
})
