import { expect, test } from 'vitest'
import { matchAssessment, readQuality } from '../../../src/data/quality/quality.ts'
import { TOOLS } from '../../../src/data/quality/tools.ts'
import { domainsLost, withDomains, withFile, withJudgement } from '../../../src/renderer/results/quality/entering.ts'
import { tableOf } from '../../support/report-runs.ts'

const table = tableOf('study,test,tp,fp,fn,tn,rob_IT\nA,CT,9,2,3,20,L\nA,MRI,8,1,4,30,L\nB,CT,7,1,2,9,U')
const start = withDomains(undefined, TOOLS['QUADAS-2'])
const indexTest = (entered) =>
  matchAssessment(entered, table.records, readQuality(table).quality).rows.map(({ judgements }) => judgements[1])

test("a judgement is of one test, or of all a study's, and the data's own stand where nothing was entered", () => {
  expect(indexTest(withJudgement(start, table, { study: 'A', test: 'MRI' }, 1, 'high'))).toEqual([
    'low',
    'high',
    'unclear',
  ])
  expect(indexTest(withJudgement(start, table, { study: 'A', test: null }, 1, 'missing'))).toEqual([
    'missing',
    'missing',
    'unclear',
  ])
})

test('another tool keeps the judgements of the domains that it shares, and names the rest', () => {
  const line = { study: 'B', test: null }
  const entered = withJudgement(withJudgement(start, table, line, 1, 'high'), table, line, 3, 'low')
  expect(indexTest(withDomains(entered, TOOLS['QUADAS-3']))).toEqual(['low', 'low', 'high'])
  expect(domainsLost(entered, TOOLS['QUADAS-3'])).toEqual([{ name: 'Flow and timing', kind: 'bias' }])
})

test('a file overrules what was entered only where it has a judgement', () => {
  const entered = withJudgement(start, table, { study: 'B', test: null }, 1, 'high')
  const file = { domains: start.domains, studies: [{ study: 'a', test: null, judgements: ['low', 'unclear'] }] }
  expect(indexTest(withFile(entered, file, table))).toEqual(['unclear', 'unclear', 'high'])
})
