import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { hasFailure } from '../../../src/analysis/answer/run.ts'
import { expandPlan } from '../../../src/analysis/plan/expand.ts'
import { planTable } from '../../../src/analysis/plan/plan-table.ts'
import { entriesOf, publicReview } from '../../../src/analysis/reports/review/entries.ts'
import { review } from '../../../src/index.ts'
import { tableOf } from '../../support/fits.ts'
import { analysesOf, jobsOf, MARKERS, MARKERS_PLAN, planOf } from '../../support/plans.ts'

const planned = (plan, more?) => jobsOf(plan, more).jobs.map(({ analysis }) => analysis)
const lines = (plan, more?) => planned(plan, more).map(({ name, of, studies }) => [name, of, studies])
const withRow = (row) => `${MARKERS.trimEnd()}\n${row},Low,Low,Low,Low\n`

describe('the analyses of a plan', () => {
  test("are in the file's order, and each sensitivity analysis follows its main one", () => {
    expect(lines(MARKERS_PLAN)).toEqual([
      ['At the usual threshold: Marker A, Adults', null, 8],
      ['At the usual threshold: Marker B, Adults', null, 9],
      ['At the usual threshold: Marker A, Children', null, 4],
      ['At the usual threshold: Marker B, Children', null, 3],
      ['At the usual threshold: Marker C, Adults', null, 1],
      ['Marker A, all thresholds', null, 21],
      ['Cohort studies only', 'Marker A, all thresholds', 16],
      ['A against B in adults', null, 16],
    ])
  })

  test('a test that is added to the data gets its own, with its sensitivity analysis', () => {
    const plan = 'Analysis,Sensitivity analysis of,For each,only\nAll,,Test,\nCohorts,all,,Design=Cohort'
    const data = withRow('Zola 2020,Marker D,Adults,1 U/mL,Case-control,Hospital,30,4,6,70')
    expect(lines(plan, { data }).slice(-2)).toEqual([
      ['All: Marker D', null, 1],
      ['Cohorts', 'All: Marker D', 0],
    ])
  })

  test('one cut-off, written with and without its unit, is one analysis', () => {
    const data = withRow('Zola 2020,Marker C,Adults,7,Cohort,Hospital,30,4,6,70')
    expect(lines('Analysis,For each,test\nC,Threshold,Marker C', { data })).toEqual([['C: 7 U/mL', null, 2]])
  })

  test('rows with a blank in a column of For each are named', () => {
    const data = withRow('Zola 2020,Marker C,,7 U/mL,Cohort,Hospital,30,4,6,70')
    expect(jobsOf('Analysis,For each\nAll,Population', { data }).log.at(-1)).toMatchObject({
      level: 'warning',
      message: '"All" leaves out 1 row with a blank in "Population": Zola 2020.',
    })
  })

  test('Against compares each value with the comparator, directly unless told otherwise', () => {
    const [first, ...rest] = planned('Analysis,For each,Against\nVs,Test; Population,marker a')
    expect(first).toMatchObject({ name: 'Vs: Marker B, Adults', studies: 7, values: { cvref: 'Marker A' } })
    expect(rest.map(({ name }) => name)).toEqual(['Vs: Marker B, Children', 'Vs: Marker C, Adults'])
    expect(planned('Analysis,For each,Against,pairedonly\nVs,Test; Population,Marker A,n')[0].studies).toBe(16)
  })

  test("a sensitivity analysis keeps its main one's cut-off and specificity, and not its low-risk analysis", () => {
    const data = `Study,Threshold,Kind,TP,FP,FN,TN,Risk of bias: Index test
      A,1,x,20,10,5,90,Low\nB,1,x,21,20,6,80,Low\nC,1,y,22,30,7,70,Low\nD,2,y,23,1,8,99,Low\nE,2,y,24,2,9,98,Low`
    const plan = `Analysis,Sensitivity analysis of,only,commonest,lowrisk
      Usual,,,Threshold,y\nY,Usual,Kind=y,,\nCurve,,,,\nY,Curve,Kind=y,,`
    const [, atUsual, , onCurve] = planned(plan, { data })
    expect(atUsual).toMatchObject({ studies: 1, values: { only: ['Threshold=1', 'Kind=y'] } })
    expect(atUsual.values.lowrisk).toBeUndefined()
    expect(onCurve.values.atspec).toBe('0.9')
  })

  test("flags are defaults: a row's own option wins, conditions add up, and what cannot act is dropped", () => {
    const defaults = { cialpha: '0.1', only: 'Design=Cohort', pairedonly: 'y', method: 'h' }
    const [{ values }] = planned('Analysis,only,method\nA,Test=Marker A,b', { defaults })
    expect(values).toEqual({ cialpha: '0.1', method: 'b', only: ['Design=Cohort', 'Test=Marker A'] })
  })

  test('tests that are drawn together all take the fit that the smallest needs', () => {
    const plan = (population) => `Analysis,Together,only\nBoth,y,Test=Marker A|Marker B; Population=${population}`
    expect(planned(plan('Adults'))[0].values.limits).toBeUndefined()
    expect(planned(`${plan('Children')}; Setting=Hospital`)[0].values.limits).toBe('bayes')
  })

  test('over 2,000 are refused', () => {
    const rows = Array.from({ length: 2001 }, (_, at) => `S${at},T${at},9,2,3,${at + 5}`)
    expect(() =>
      planned('Analysis,For each\nAll,Test', { data: ['Study,Test,TP,FP,FN,TN', ...rows].join('\n') }),
    ).toThrow('The plan makes 2,001 analyses, and the limit is 2,000')
  })
})

describe('a mistake is refused with its row and column', () => {
  test.each([
    ['Analysis,only\nA,Population=Adult', /row 2, column "only".*"Adult".*"Adults" and "Children"/],
    ['Analysis,covariate,cvref\nA,Design,Trial', /row 2, column "cvref"/],
    ['Analysis,test\nA,Marker A\nB,Marker Z', /row 3, column "test"/],
    ['Analysis,covariat\nA,Design', /row 2, column "covariat".*nearest is "covariate"/],
    ['Analysis,method\nA,x', /row 2, column "method"/],
    ['Analysis,For each\nA,Tset', /row 2, column "For each".*nearest is "Test"/],
    ['Analysis,For each,Against\nA,Tset,Marker A', /row 2, column "For each"/],
    ['Analysis,For each,Against\nA,Test,Marker Z', /row 2, column "Against".*"Marker C"/],
    ['Analysis,Against\nA,Marker A', /row 2, column "Against"/],
    ['Analysis,Sensitivity analysis of\nMain,\nB,Mian', /row 3, column "Sensitivity analysis of".*nearest is "Main"/],
    ['Analysis,Sensitivity analysis of\nA,\nB,A\nC,B', /row 4.*itself a sensitivity analysis/],
    ['Analysis,test\nA,Marker A\na,Marker B', /row 3, column "Analysis"/],
    ['Analysis,For each,rfile\nA,Test,a.docx', /row 2, column "rfile"/],
    ['Analysis;cvcuts\nA;2,5', /row 2, column "cvcuts".*one number or two/],
    ['Name,Kind\nA,B', /plan.csv holds no plan/],
  ])('%s', (plan, message) => expect(() => planned(plan)).toThrow(message))

  test('a row that has become wrong costs no other', () => {
    const table = tableOf(MARKERS)
    const { analyses, mistakes } = expandPlan(planOf('Analysis,test\nA,Marker Z\nB,Marker B'), () => ({ table }))
    expect([[...mistakes.keys()], analyses.map(({ name }) => name)]).toEqual([[0], ['B']])
  })
})

describe('as a spreadsheet', () => {
  const bare = (rows) => rows.map((row) => ({ ...row, place: undefined }))

  test('it is read as people save it', () => {
    const saved = 'Our plan\n\nANALYSIS;Atspec;LowRisk;Notes\nA;0,8;TRUE;ask Kim\nB;"80%; 90%";;'
    expect(planOf(saved).map(({ values }) => values)).toEqual([{ atspec: '0.8', lowrisk: 'y' }, { atspec: '0.8, 0.9' }])
  })

  test('what is saved is read back, whatever the names hold', () => {
    const values = { exclude: ['Lee; Kim 2001', '"Odd', 'B'], only: ['Test="a;b"', 'Kind=x'], atspec: '0.8, 0.9' }
    const rows = [...planOf(MARKERS_PLAN), { name: 'Odd', heading: 'H', together: true, revManId: '7', values }]
    const { columns, rows: cells } = planTable(rows)
    expect(bare(planOf(Papa.unparse([columns, ...cells])))).toEqual(bare(rows))
  })
})

describe('when it is fitted', () => {
  test('no studies, one study and a doubt each have their own outcome, and cost the others nothing', () => {
    const data = withRow('Adler 2005,Marker B,Adults,3 U/mL,Cohort,Primary care,30,16,23,281')
    const plan =
      'Analysis,only\nNone,Test=Marker C; Population=Children\nOne,Test=Marker C\nTwice,Test=Marker B\nA,Test=Marker A'
    const entries = analysesOf(plan, { data }).flatMap(entriesOf)
    const { analyses } = publicReview(entries, [])
    expect(analyses.map(({ studies, answer }) => [studies, answer?.inference])).toEqual([
      [0, undefined],
      [1, 'exact'],
      [14, undefined],
      [21, 'small-sample'],
    ])
    expect(entries.map(hasFailure)).toEqual([false, false, true, false])
    expect(analyses[2].log[0]).toMatchObject({ code: 'data-in-doubt', message: expect.stringContaining('Adler 2005') })
  })

  test('tests that are drawn together have a summary each, and no contrast', () => {
    const [{ answer }] = publicReview(analysesOf('Analysis,Together,method\nAll,y,b').flatMap(entriesOf), []).analyses
    expect(answer.summaries.map(({ label, studies }) => [label, studies])).toEqual([
      ['Marker A', 21],
      ['Marker B', 14],
      ['Marker C', 1],
    ])
    expect(answer.contrasts).toEqual([])
  })

  test("the library gives the command line's answers", () => {
    const studies = Papa.parse(MARKERS.trim(), { header: true, dynamicTyping: true }).data.map(
      ({ Study: study, Test: test, TP: tp, FP: fp, FN: fn, TN: tn, ...rest }) => ({
        study,
        test,
        tp,
        fp,
        fn,
        tn,
        ...rest,
      }),
    )
    const row = { name: 'A', test: 'Marker A', atspec: [0.8], lowrisk: true, limits: 'small-sample' }
    const { analyses } = review(studies, [row, { name: 'Cohorts', of: 'A', only: ['Design=Cohort'] }])
    const same = publicReview(analysesOf(MARKERS_PLAN).flatMap(entriesOf), []).analyses.slice(5, 8)
    expect(analyses.map(({ name, of }) => [name, of])).toEqual([
      ['A', null],
      ['Low risk of bias', 'A'],
      ['Cohorts', 'A'],
    ])
    expect(analyses.map(({ answer }) => answer.summaries)).toEqual(same.map(({ answer }) => answer.summaries))
    expect(() => review(studies, [{ test: 'Z' }])).toThrow(/plan\[0\], column "test"/)
  })
})
