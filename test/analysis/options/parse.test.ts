import { expect, it } from 'vitest'
import { parseOptions, readOptions } from '../../../src/analysis/options/options.ts'
import { expandGrid } from '../../../src/analysis/options/grid.ts'

it.each([
  ['2.5', [2.5]],
  ['1, 3 -2', [1, 3, -2]],
  ['0 TO 0.3 BY 0.1', [0, 0.1, 0.2, 0.3]],
  ['2 to 0 by -1, 7 to 8', [2, 1, 0, 7, 8]],
])('the grid "%s" is %j', (text, values) => expect(expandGrid(text)).toEqual(values))

it('takes values in any case, and an empty one as the default', () => {
  expect(parseOptions({ method: 'B', predict: 'Yes', cialpha: ' ', tech: 'NEWRAP GCONV = 1e-9' })).toMatchObject({
    method: 'b',
    predict: true,
    cialpha: 0.05,
    tech: { technique: 'newrap', criteria: { gconv: 1e-9 } },
  })
})

it.each([
  [{ covariat: 'x' }, /nearest is "covariate"/],
  [{ structure: 'symetric' }, /nearest is "symmetric"/],
  [{ tech: 'newrap gconf=1' }, /"gconf".*"gconv"/],
  [{ tech: 'quanew noad' }, /change the answer/],
  [{ cialpha: '5' }, /between 0 and 1/],
  [{ qpoints: '102' }, /1 to 101/],
  [{ p1: '1 to 0' }, /never gets from 1 to 0/],
  [{ p1: '0 to 100 by 0.01', p2: '0 to 100 by 0.01' }, /limit is 2,000,000/],
  [{ method: 'h', cveffect: 'se' }, /does not belong to the HSROC model/],
  [{ structure: 'symmetric', cveffect: 'b' }, /symmetric curve does not have/],
  [{ tbpe: 't.csv', p1: '1' }, /only one/],
  [{ rfile: 'report.pdf' }, /\.docx or \.rtf/],
])('refuses %j', (values, message) => {
  expect(readOptions(values).problems).toHaveLength(1)
  expect(() => parseOptions(values)).toThrow(message)
})
