import { describe, expect, it } from 'vitest'
import { rScript } from '../../../src/analysis/reports/r-script/script.ts'
import { summaryLines } from '../../../src/cli/summary.ts'
import { percentWithLimits } from '../../../src/document/format.ts'
import { keptTables } from '../../../src/metadas/tables/kept-tables.ts'
import { revManPanels } from '../../../src/revman/panels.ts'
import { cellsOf, runOf, tableOf, textOf } from '../../support/report-runs.ts'

const CSV = `study,tp,fp,fn,tn,verified
Ash,20,5,4,60,Smear
Beech,15,2,16,48,Culture
Cedar,31,19,3,77,Culture
Elm,2,3,1,190,Smear
Fir,9,NR,4,30,Culture
Oak,18,4,12,65,`

const IMPERFECT = { reference: 'imperfect', refsens: '0.9', refspec: '0.98' }
const logged = (run, code) => run.log.find((entry) => entry.code === code)

describe('refuses', () => {
  it.each([
    [{ refspec: '' }, /needs refspec/],
    [{ refsens: '70,95' }, /refsens="70,95" needs proportions between 0 and 1/],
    [{ refsens: '0,9' }, /refsens="0,9"/],
    [{ refspec: '0.98,0.8' }, /refspec="0.98,0.8" is backwards/],
    [{ refsens: '0.35,0.9', refspec: '0.65,1' }, /refsens="0.35,0.9" and refspec="0.65,1" .* chance/],
    [{ refsens: ['0.7', '0.9'] }, /refsens="0.9" is a second value/],
    [{ refsens: 'Smear=0.7' }, /refsens="Smear=0.7" .* reftype/],
    [{ reftype: 'verified', refsens: ['0.9', 'PCR=0.8'] }, /"PCR".* "Culture" and "Smear"/],
    [{ reftype: 'verified', refsens: 'Smear=0.8' }, /refsens has no value for .* "Culture"/],
    [{ reftype: 'verified', refspec: ['0.98', 'Smear=0.1'] }, /"Smear", that is no better than chance/],
    [{ reference: '' }, /refsens="0.9" needs reference=imperfect/],
    [{ covariate: 'verified' }, /takes no covariate/],
    [{ threshold: 'verified' }, /imperfect cannot be combined .* thresholds/],
  ])('%j', (values, message) => expect(() => runOf(CSV, { ...IMPERFECT, ...values })).toThrow(message))
})

describe('a run with two types of reference standard', () => {
  const ranges = { refsens: ['0.8,0.95', 'smear=0.7'], refspec: ['0.98', 'Smear=0.9'] }
  const run = runOf(CSV, { ...IMPERFECT, ...ranges, reftype: 'verified', method: 'b', sections: 'writeup' })
  const [{ basic, latentClass: fit, rows }] = run.groups

  it('fits both models to the whole tables that have a type', () => {
    expect(rows.map(({ study }) => study)).toEqual(['Ash', 'Beech', 'Cedar', 'Elm'])
    expect(logged(run, 'incomplete-table').message).toContain('"Fir"')
    expect(logged(run, 'missing-reference').message).toContain('"Oak"')
    expect(basic?.minus2LogL).toBe(runOf(CSV, { method: 'b', exclude: ['Fir', 'Oak'] }).groups[0].basic?.minus2LogL)
  })

  it('puts each number under its label, beside the ordinary fit', () => {
    const cells = ({ sensitivity, specificity }) => [sensitivity, specificity].map((each) => percentWithLimits(each))
    expect(cellsOf(run, "The test's accuracy").map((row) => row.slice(0, 3))).toEqual([
      ['Reference taken as perfect', ...cells(basic!.levels[0].summary)],
      ['Reference allowed to err', ...cells(fit!.summary)],
    ])
    expect(cellsOf(run, "The reference standard's accuracy")).toEqual([
      ['Culture', '2', '80% to 95%', percentWithLimits(fit!.references[0].sensitivity), '98%', 'Fixed'],
      ['Smear', '2', '70%', 'Fixed', '90%', 'Fixed'],
    ])
    const kept = keptTables(run, tableOf(CSV)).find(({ name }) => name === '_metadas_latent_1')
    const { estimate, lower, upper } = fit!.summary.specificity!
    expect(kept?.rows).toContainEqual(['Test', 'Specificity', estimate, lower, upper])
  })

  it('names the study that contradicts its own type, and no other', () => {
    expect(logged(run, 'reference-contradicted').message).toContain('cannot hold in "Elm" (1.5%):')
  })

  it('calls itself a sensitivity analysis and gives its assumptions, in the report and at the command line', () => {
    const sentence = `allowing for errors in the reference standard, summary sensitivity was ${percentWithLimits(fit!.summary.sensitivity, '95% CrI ')}`
    for (const text of [textOf(run), summaryLines(run).join('\n')]) {
      expect(text).toContain(sentence)
      expect(text).toMatch(/This is a sensitivity analysis.* errors independently/)
    }
    expect(textOf(run)).toMatch(/Smear\\" a sensitivity of 70% and a specificity of 90%/)
  })

  it("says that RevMan's fields and the R script are of the ordinary fit", () => {
    expect(revManPanels(run)[0].cautions.join()).toContain('no fields for the latent class model')
    expect(rScript(run)).toContain('It does not repeat the latent class model.')
  })
})
