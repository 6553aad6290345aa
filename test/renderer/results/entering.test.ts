import { expect, test } from 'vitest'
import { enteredQuality } from '../../../src/analysis/answer/entered-judgements.ts'
import { readQuality } from '../../../src/data/quality/quality.ts'
import { TOOLS } from '../../../src/data/quality/tools.ts'
import { identified } from '../../../src/data/row-identity.ts'
import { domainsLost, withDomains, withFile, withJudgement } from '../../../src/renderer/results/quality/entering.ts'
import { tableOf } from '../../support/report-runs.ts'

const read = tableOf('study,test,tp,fp,fn,tn,rob_IT\nA,CT,9,2,3,20,L\nA,MRI,8,1,4,30,L\nB,CT,7,1,2,9,U')
const table = identified(read, ({ row }) => `id ${row}`)
const start = withDomains(undefined, TOOLS['QUADAS-2'])
const indexTest = (entered) =>
  enteredQuality(entered, table, readQuality(table).quality).rows.map(({ judgements }) => judgements[1])

test("a judgement is of one test, or of all a study's, and the data's own stand where nothing was entered", () => {
  expect(indexTest(withJudgement(start, table, { study: 'A', test: 'MRI' }, 1, 'high'))).toEqual([
    'low',
    'high',
    'unclear',
  ])
  expect(indexTest(withJudgement(start, table, { study: 'A' }, 1, 'missing'))).toEqual([
    'missing',
    'missing',
    'unclear',
  ])
})

test('another tool keeps the judgements of the domains that it shares, and names the rest', () => {
  const line = { study: 'B' }
  const entered = withJudgement(withJudgement(start, table, line, 1, 'high'), table, line, 3, 'low')
  expect(indexTest(withDomains(entered, TOOLS['QUADAS-3']))).toEqual(['low', 'low', 'high'])
  expect(domainsLost(entered, TOOLS['QUADAS-3'])).toEqual([{ name: 'Flow and timing', kind: 'bias' }])
})

test('a file overrules what was entered only where it has a judgement', () => {
  const entered = withJudgement(start, table, { study: 'B' }, 1, 'high')
  const file = { domains: start.domains, studies: [{ study: 'a', test: null, judgements: ['low', 'unclear'] }] }
  expect(indexTest(withFile(entered, file, table))).toEqual(['unclear', 'unclear', 'high'])
})

test('a file that names no tests is about those of the run on screen', () => {
  const file = { domains: start.domains, studies: [{ study: 'A', test: null, judgements: ['low', 'high'] }] }
  expect(indexTest(withFile(start, file, table, ['MRI']))).toEqual(['low', 'high', 'unclear'])
})
