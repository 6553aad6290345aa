import { expect, test } from 'vitest'
import { parseOptions } from '../../../src/analysis/options/options.ts'
import { chooseRecords } from '../../../src/analysis/selection/filter.ts'
import { keepingTests, otherRules, testsKept } from '../../../src/renderer/wizard/questions/tests.ts'
import { delimited } from '../../e2e/support/samples.ts'
import { tableOf } from '../../support/report-runs.ts'

function tableWith(heading, names) {
  const rows = names.map((name, at) => [`Study ${at}`, `"${name.replaceAll('"', '""')}"`, 20 + at, 4, 5, 60])
  return tableOf(delimited([['Study', heading, 'TP', 'FP', 'FN', 'TN'], ...rows]), { testcolumn: heading })
}

test.each([
  ['Test', ['A', 'B', 'A|B']],
  ['Test', ['LSM "any cut-off"', '"LSM"', 'LSM']],
  ['Test', ['1', '1.0', '2']],
  ['Threshold', ['≥10', '>10', '10 U/mL']],
])('unticking a value of %s among %j leaves out that one alone', (heading, names) => {
  const table = tableWith(heading, names)
  for (const name of names) {
    const kept = names.filter((each) => each !== name)
    const excludeif = keepingTests(table, [], kept)
    expect(chooseRecords(table, parseOptions({ excludeif })).records.map(({ test }) => test)).toEqual(kept)
    expect(testsKept(table, excludeif)).toEqual(kept)
  }
})

test('the ticks show what a typed rule leaves out', () => {
  const table = tableWith('Test', ['A', 'B', 'C'])
  const rules = ['test = a|B', 'Study=Study 2', 'Test=Gone']
  expect(testsKept(table, rules)).toEqual(['C'])
  expect(otherRules(table, rules)).toEqual(rules.slice(1))
})
