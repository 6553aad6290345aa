import { execFileSync, spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { rScript, whyNoScript } from '../../../src/analysis/reports/r-script/script.ts'
import { example, manyStudies, runOf, SCENARIOS, simulatedPairs, worked } from '../../support/report-runs.ts'
import { scratch } from '../../support/scratch.ts'

const hasLme4 = spawnSync('Rscript', ['-e', 'quit(status = !nzchar(system.file(package = "lme4")))']).status === 0

const AWKWARD = ['O\'Brien "Jr"', 'back\\slash', 'Müller 李 😀', 'two\nlines', '"); stop("ran") #']
const paired = (values) =>
  runOf(manyStudies(10, { kinds: ['CT', 'MRI'] }), { covariate: 'kind', method: 'b', ...values })

const simulated = (values) => simulatedPairs({ method: 'b', qcheck: 'n', ...values })

const RUNS = {
  'nested effects, adjusted': () => simulated({ cvvariances: 'nested', adjust: ['Setting', 'Mean age'] }),
  'nested effects without correlation': () =>
    simulated({ cvvariances: 'nested', structure: 'independent', incbasic: 'n' }),
  'an interaction on one arm': () => simulated({ adjust: 'Mean age', interaction: 'y', cveffect: 'se', incbasic: 'n' }),
  'a slope adjusted for the test': () =>
    simulated({ covariate: 'Mean age', cvtype: 'con', adjust: 'Test', interaction: 'y', incbasic: 'n' }),
  'the example, from its HSROC fit': () => example({ cialpha: '0.1' }),
  'the example with its covariate': () => worked({ method: 'b' }),
  'a covariate on specificity, without correlation': () =>
    worked({ method: 'b', cveffect: 'sp', structure: 'independent', incbasic: 'n' }),
  'fixed effects': () => example({ method: 'b', structure: 'fixed' }),
  'a fixed sensitivity': () => example({ method: 'b', structure: 'fixed-se' }),
  'paired tests that share random effects': () => paired({ incbasic: 'n' }),
  'paired tests with their own random effects': () => paired({ cvvariances: 'independent' }),
  'unequal variances': () => paired({ cvvariances: 'unequal', incbasic: 'n' }),
  'a study with one arm': () => SCENARIOS['a missing arm']({ method: 'b' }),
  'a continuous covariate': () => SCENARIOS['a continuous covariate']({ incbasic: 'n' }),
  'awkward names': () =>
    runOf(manyStudies(10, { name: (index) => AWKWARD[index % 5] + index, kinds: AWKWARD.slice(2) }), {
      covariate: 'kind',
      method: 'b',
      incbasic: 'n',
      mtitle: 'Title\nstop("ran")',
    }),
}

test.skipIf(!hasLme4)("R's lme4 gives our estimates, limits and likelihoods", () => {
  const runs = Object.entries(RUNS).map(([name, make]) => ({ name, run: make() }))
  // One process for all, since loading lme4 takes longer than the fits.
  const path = scratch()('all.R')
  writeFileSync(path, `options(width = 300)\n${runs.map(({ run }) => rScript(run)).join('cat("@@@")\n')}`)
  const outputs = execFileSync('Rscript', [path], { encoding: 'utf8', stdio: 'pipe' }).split('@@@')
  runs.forEach(({ name, run }, index) => {
    const [{ basic, covariate, regression }] = run.groups
    const fits = [run.options.incbasic && basic, covariate, regression].filter(Boolean)
    const found = (pattern) => [...outputs[index].matchAll(pattern)].flatMap((match) => match.slice(1).map(Number))
    const ours = fits.flatMap((fit) => fit.levels.flatMap(({ summary }) => [summary.sensitivity, summary.specificity]))
    expect(found(/(?:sensitivity|specificity) +([\d.]+) +([\d.]+) +([\d.]+)$/gm), name).toEqual(
      ours.flatMap(({ estimate, lower, upper }) => [estimate, lower, upper].map((value) => expect.closeTo(value, 3))),
    )
    expect(found(/^-2 log likelihood: ([\d.]+)/gm), name).toEqual(fits.map((fit) => expect.closeTo(fit.minus2LogL, 2)))
  })
})

test.skipIf(!hasLme4)('a model that fails in R does not halt the rest', () => {
  const script = rScript(SCENARIOS['several tests']())
  const path = scratch()('broken.R')
  writeFileSync(path, script.replace('fit <- glmer(', 'fit <- stop("no fit") + glmer('))
  const output = execFileSync('Rscript', [path], { encoding: 'utf8', stdio: 'pipe' })
  expect(output).toContain('This model failed in R: no fit')
  expect(output.match(/^-2 log likelihood/gm)).toHaveLength(2)
})

test('the script is plain ASCII, and no name leaves its string or comment', () => {
  const script = rScript(RUNS['awkward names']())
  expect(script).toMatch(/^[ -~\n]+$/)
  expect(script.replace(/"(?:[^"\\\n]|\\.)*"|#.*/g, '')).not.toContain('stop')
})

test.each([
  ['the worked example', /HSROC model with a covariate/],
  ['separation', /separated/],
  ['a failure', /the model failed/],
])('%s has no script, and says why', (name, reason) => {
  const run = SCENARIOS[name]()
  expect(whyNoScript(run)).toMatch(reason)
  expect(() => rScript(run)).toThrow(reason)
})

test('a group that lme4 cannot fit is named, and the rest are kept', () => {
  const script = rScript(SCENARIOS['several tests']())
  expect(script).toMatch(/# Lone test ----\n# Left out, because a single study/)
  expect(script.match(/fit <- glmer/g)).toHaveLength(3)
})

test('the script says when our fit used more quadrature points than glmer can', () => {
  expect(rScript(example({ qpoints: '5' }))).toContain('used 5 quadrature points')
})
