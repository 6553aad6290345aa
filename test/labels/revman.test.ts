import { expect, test } from 'vitest'
import { analysed } from '../support/product.ts'
import { expectRows } from './expect.ts'
import { COMPARISONS, PAIRED, rowsOf, TESTS } from './known.ts'

function expectFields(fields, level, studies: number) {
  const known = {
    Lambda: level.alpha.estimate,
    Theta: level.theta.estimate,
    beta: level.beta.estimate,
    'Var(accuracy)': level.s2ua.estimate,
    'Var(threshold)': level.s2ut.estimate,
    'E(logitSe)': level.msens.estimate,
    'E(logitSp)': level.mspec.estimate,
    'Var(logitSe)': level.s2usens.estimate,
    'Var(logitSp)': level.s2uspec.estimate,
    'Cov(logits)': level.covsesp.estimate,
    'Corr(logits)': level.corr.estimate,
    'SE(E(logitSe))': level.msens.se,
    'SE(E(logitSp))': level.mspec.se,
    'Cov(Es)': level.covEs,
    Studies: studies,
  }
  expect(Object.keys(fields)).toEqual(Object.keys(known))
  expectRows([fields], [known])
}

test.each(COMPARISONS)("RevMan's fields, in its order, for each level of the $model model", ({ options, known }) => {
  const { revman } = analysed(PAIRED, options)
  expectFields(revman(/without the covariate/), known.basic, 10)
  for (const name of TESTS) expectFields(revman(`Test: ${name}`), known.levels[name], rowsOf(name).length)
})
