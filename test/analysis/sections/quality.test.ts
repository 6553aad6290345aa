import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { analyse } from '../../../src/analysis/analyse.ts'
import { present } from '../../../src/analysis/answer/with-author-input.ts'
import { buildDocument, findFigure } from '../../../src/analysis/reports/report.ts'
import { reviewDocument } from '../../../src/analysis/reports/review/document.ts'
import { TOOLS } from '../../../src/data/quality/tools.ts'
import { estimateOf, withRating } from '../../../src/analysis/answer/ratings.ts'
import { plainTable } from '../../../src/document/footnotes.ts'
import { listingText } from '../../../src/document/node/listing.ts'
import { paletteOf } from '../../../src/document/plots/palette.ts'
import { drawingOf } from '../../support/drawing.ts'
import { graded, JUDGED, LOW_RISK, NOT_LOW_RISK } from '../../support/judged.ts'
import { reportOf } from '../../support/product.ts'
import { SCENARIOS, tableOf } from '../../support/report-runs.ts'

const table = tableOf(JUDGED)
const fit = (values = {}, more = {}) => analyse({ table, values: { method: 'b', ...values }, ...more })
const run = fit({ lowrisk: 'y' })
const shown = (authored, own = run) => present({ run: own, table, authored })
const paired = tableOf(readFileSync('test/fixtures/typed/quadas-c.csv', 'utf8'))
const AMBER_HIGH = { domains: TOOLS['QUADAS-2'], rows: [{ study: 'Amber 2009', test: null, judgements: ['high'] }] }

describe('the plots', () => {
  test("traffic lights have each study's signs under the domains", () => {
    const lines = drawingOf(findFigure(run, 'group1-quality-lights')).text.map(({ cells }) => cells.join(' '))
    const fern = drawingOf(findFigure(run, 'group1-quality-lights'))
      .marks.flatMap(({ points }) => points)
      .filter(({ tip }) => tip?.[0] === 'Fern 2001')
    expect(fern.toSorted((a, b) => a.x - b.x).map(({ tip }) => tip[2])).toEqual([
      'Unclear',
      'High',
      'High',
      'High',
      'Unclear',
      'High',
      'Low',
    ])
    expect(lines).toContain('? − − − ? − +')
  })

  test('bars have the counts of their domain', () => {
    const lines = drawingOf(findFigure(run, 'group1-quality-bars')).text.map(({ cells }) => cells.join(' '))
    expect(lines.slice(0, 3)).toEqual([
      'Risk of bias',
      'Patient selection 8 (+) 1 (?) 3 (−)',
      'Index test 8 (+) 1 (?) 3 (−)',
    ])
    expect(reportOf(run).prose()).toContain(
      'Of the 12 studies, 6 had a low risk of bias in every domain, 5 had high risk in at least one and 1 had unclear risk at worst.',
    )
  })

  test.each([false, true])('the three judgements differ in lightness (greyscale: %s)', (greyscale) => {
    const lightness = (colour) =>
      [0.299, 0.587, 0.114].reduce((sum, weight, at) => sum + weight * parseInt(colour.substr(1 + 2 * at, 2), 16), 0)
    const [low, unclear, high] = paletteOf({ greyscale }).lights.map(lightness)
    expect(Math.min(unclear - low, low - high)).toBeGreaterThan(60)
  })
})

describe('the studies at low risk', () => {
  test('are fitted as a run of them alone would be, beside the main analysis', () => {
    const { lowRisk, basic } = run.groups[0]
    const alone = fit({ exclude: NOT_LOW_RISK })
    expect(lowRisk).toMatchObject({ studies: LOW_RISK.length, excluded: NOT_LOW_RISK })
    expect(lowRisk.basic.minus2LogL).toBe(alone.groups[0].basic.minus2LogL)
    expect(basic.minus2LogL).toBe(fit().groups[0].basic.minus2LogL)
    const accuracy = (each) => reportOf(each).table(/^Summary accuracy/)[0].Sensitivity
    expect(
      reportOf(run)
        .table(/^Sensitivity analyses/)
        .map((row) => row.Sensitivity),
    ).toEqual([accuracy(run), accuracy(alone)])
  })

  test('follow what was entered, and are out of date once that changes', () => {
    const entered = fit({ lowrisk: 'y' }, { judgements: { entered: AMBER_HIGH } })
    expect(entered.groups[0].lowRisk.excluded).toEqual(['Amber 2009', ...NOT_LOW_RISK])
    expect(reportOf(shown({ dataSet: AMBER_HIGH }, entered)).prose()).not.toContain('out of date')
    expect(reportOf(shown({ dataSet: AMBER_HIGH })).prose()).toContain('out of date')
    expect(reportOf(shown({})).prose()).not.toContain('out of date')
  })

  test('are taken row by row in a comparison', () => {
    const { lowRisk } = analyse({ table: paired, values: { method: 'b', covariate: 'test', lowrisk: 'y' } }).groups[0]
    expect(lowRisk.rows.filter(({ level }) => level === 'MRI')).toHaveLength(7)
    expect(lowRisk.excluded).toContain('Study A (CT)')
  })

  test('may lack the reference level, or all levels but one', () => {
    const values = { covariate: 'kind', cvref: 'old', lowrisk: 'y' }
    const withKinds = (kindOf) =>
      tableOf(
        JUDGED.trim()
          .split('\n')
          .map((line, at) => `${line},${at ? kindOf(line, at) : 'kind'}`)
          .join('\n'),
      )
    const isLow = (line) => line.includes(',1,1,1,1,') && LOW_RISK.some((study) => line.startsWith(study.split(' ')[0]))
    const one = analyse({ table: withKinds((line) => (isLow(line) ? 'new' : 'old')), values })
    expect(one.groups[0].lowRisk).toMatchObject({ covariate: null, basic: { levels: [{ label: null }] } })
    expect(reportOf(one).prose()).toContain('all have the same kind')
    const two = analyse({ table: withKinds((line, at) => (isLow(line) ? (at < 6 ? 'a' : 'b') : 'old')), values })
    expect(two.groups[0].lowRisk.covariate.levels.map(({ label }) => label)).toEqual(['a', 'b'])
  })

  test('need judgements, and a domain that was judged', () => {
    expect(() => SCENARIOS['three studies']({ lowrisk: 'y' })).toThrow('lowrisk needs judgements')
    expect(() => fit({ lowrisk: 'y', lowriskin: 'Blinding' })).toThrow('"Patient selection", "Index test"')
  })
})

describe('the summary of findings', () => {
  const grades = [...graded('sensitivity', [1, 0, 0, 0, 0]), ...graded('specificity', [0, 2, 1, 0, 0])]
  const rated = (own) => withRating([], estimateOf(run, table, run.groups[0], null), own)
  const questions = { 'question of ': { population: 'Adults in memory clinics' } }
  const findings = (analysis) =>
    buildDocument(shown({ analysis }))
      .sections.flatMap(({ blocks }) => blocks)
      .find(({ caption }) => caption?.startsWith('Summary of findings'))

  test('gives each outcome its own participants, certainty and footnotes', () => {
    const { rows, notes, preface } = plainTable(findings({ ratings: rated(grades), questions, prevalences: [0.2] }))
    expect(rows.slice(0, 4).map(({ cells, merged }) => [cells[0].split(' (')[0], ...cells.slice(2), merged])).toEqual([
      ['True positives', '922 (12)', 'Moderate [a]', undefined],
      ['False negatives', '', '', [2, 3]],
      ['True negatives', '1,386 (12)', 'Very low [b,c]', undefined],
      ['False positives', '', '', [2, 3]],
    ])
    expect(notes.slice(1)).toEqual([
      '[a] Down one step for risk of bias: Why sensitivity 0.',
      '[b] Down two steps for indirectness: Why specificity 1.',
      '[c] Down one step for inconsistency: Why specificity 2.',
    ])
    expect(preface.map(({ label }) => label)).toEqual(['Population', 'Sensitivity', 'Specificity'])
  })

  test('has no rating that the author did not make', () => {
    expect(findings({ questions }).columns.map(({ label }) => label)).not.toContain('Certainty (GRADE)')
    expect(findings({ ratings: rated(grades.slice(1)) }).rows[0].cells.at(-1)).toBe('Not rated')
  })

  test("shows each outcome's own evidence", () => {
    const evidence = reportOf(shown({ analysis: { ratings: rated(grades) } }))
      .table(/^Certainty/)
      .map((row) => row.Evidence)
    // 350 of the 922 with the condition, and 548 of the 1,386 without.
    expect(evidence[1]).toContain('6 of 12 studies, with 38.0% of the participants')
    expect(evidence[3]).toContain('sensitivity runs from 70.4% to 94.5%')
    expect(evidence[7]).toContain('6 of 12 studies, with 39.5% of the participants')
    expect(evidence[9]).toContain('specificity runs from 53.2% to 92.0%')
  })

  test('rates each test of a comparison on its own', () => {
    const compared = analyse({ table: paired, values: { method: 'b', covariate: 'test' } })
    const mri = estimateOf(compared, paired, compared.groups[0], 'MRI')
    const report = reportOf(
      present({
        run: compared,
        table: paired,
        authored: { analysis: { ratings: withRating([], mri, graded('sensitivity', [0, 0, 0, 0, 0])) } },
      }),
    )
    expect(report.table(/^Summary of findings for MRI/)[0]['Certainty (GRADE)']).toBe('High')
    expect(report.table(/^Summary of findings for CT/)[0]).not.toHaveProperty('Certainty (GRADE)')
  })
})

describe("the review's report", () => {
  const entry = (name, own, more = {}) => ({ name, of: null, run: own, ...more })

  test('names the analysis that is out of date', () => {
    const { comments } = reviewDocument({ analyses: [entry('Main', shown({}), { isStale: true })] })
    expect(comments).toEqual([expect.stringMatching(/^The data have changed since "Main"/)])
  })

  test.each(Object.keys(SCENARIOS))('can be written of %s', (name) => {
    const own = SCENARIOS[name]({})
    const rated = { ...own, grades: [...graded('sensitivity', [1, 0, 0, 0, 0]), ...graded('specificity', [1])] }
    expect(listingText(reviewDocument({ analyses: [entry(name, rated)] }))).not.toMatch(
      /\b(undefined|NaN|null|Infinity|false\.)\b/,
    )
  })
})
