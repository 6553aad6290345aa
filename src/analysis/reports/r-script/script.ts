/** An R script that repeats a run's bivariate fits with lme4, for journals that ask for code. */
import { InputError } from '../../../common/input-error.ts'
import { MACRO_DF } from '../../../engine/maths/distributions.ts'
import type { FittedModel } from '../../../engine/results.ts'
import type { Run } from '../../answer/run.ts'
import { limitsName } from '../../answer/wording.ts'
import { resultOf, specialModels } from '../../models/choose.ts'
import { fitsOf, type FittedGroup, mainFit, reportedFits } from '../../models/fits.ts'
import { fitLines } from './model.ts'
import { rComment, rString, rVector } from './r-syntax.ts'
import { adjusterColumns, regressionLines } from './regression.ts'

function whyNot(group: FittedGroup, fit: FittedModel | null): string | null {
  if (!fit) return 'a single study has no model.'
  if (fit.status === 'failed') return 'the model failed. Try a simpler structure.'
  if (fit.status === 'separated') return 'the data are separated, and lme4 has no finite estimates for them.'
  // Without a covariate, the full HSROC model is the bivariate model in other terms.
  if (fit.model === 'hsroc' && (fit === group.covariate || fit.structure !== 'full')) {
    return 'lme4 cannot fit an HSROC model with a covariate or a symmetric curve. Use the bivariate model (method=b).'
  }
  return null
}

export function whyNoScript(run: Run): string | null {
  if (run.options.threshold !== null)
    return 'There is no R script, because it cannot repeat the model for several thresholds.'
  const reasons = run.groups.map(fitsOf).map((group) => whyNot(group, mainFit(group)))
  return reasons.includes(null) ? null : `There is no R script, because ${reasons[0]}`
}

function preamble(run: Run): string[] {
  return [
    rComment(run.options.mtitle),
    rComment(`Written by DTA Companion ${run.version} from ${run.source}.`),
    ...specialModels(run.options).map((name) => rComment(`It does not repeat ${name}.`)),
    `# Fits the bivariate model (Chu and Cole 2006). The numbers in comments are DTA Companion's own results.

library(lme4)

# A study that gives only one arm has more random effects than records, which lme4 refuses by default.
# Each fit starts at DTA Companion's estimates, since from its own start glmer can stop at a worse optimum.
# To try that start, remove "start = start" from the fit and "nAGQ0initStep = FALSE" from here.
control <- glmerControl(optimizer = "bobyqa", optCtrl = list(maxfun = 1e5), tolPwrss = 1e-10, nAGQ0initStep = FALSE,
                        check.nobs.vs.nRE = "ignore", check.nobs.vs.nlev = "ignore")
critical <- qt(1 - ${run.options.cialpha} / 2, df = ${MACRO_DF})

# Reports an error and goes on, so that one model's failure does not halt the rest.
attempt <- function(steps) {
  invisible(tryCatch(steps, error = function(error) cat("This model failed in R:", conditionMessage(error), "\\n")))
}

# Two binomial records for each 2x2 table: people with the condition, and people without it.
as_records <- function(studies) {
  records <- rbind(
    cbind(studies, msens = 1, mspec = 0, correct = studies$tp, wrong = studies$fn),
    cbind(studies, msens = 0, mspec = 1, correct = studies$tn, wrong = studies$fp)
  )
  records[records$correct + records$wrong > 0, ]
}

# A summary proportion and its confidence limits, from a weighted sum of the coefficients.
proportion <- function(fit, level, measure, weights) {
  terms <- names(weights)
  logit <- sum(weights * coef(summary(fit))[terms, "Estimate"])
  se <- sqrt(drop(weights %*% as.matrix(vcov(fit))[terms, terms, drop = FALSE] %*% weights))
  data.frame(level, measure, estimate = plogis(logit),
             lower = plogis(logit - critical * se), upper = plogis(logit + critical * se))
}`,
  ]
}

function dataLines(run: Run, group: FittedGroup): string[] {
  const { rows, covariate } = group
  const columns = (['study', 'tp', 'fp', 'fn', 'tn'] as const).map(
    (name) => `  ${name} = ${rVector(rows.map((row) => row[name]))}`,
  )
  if (covariate) {
    const values = rows.map((row) => (run.options.cvtype === 'con' ? row.covariate : row.level) ?? '')
    columns.push(`  covariate = ${rVector(values)}`)
  }
  columns.push(...adjusterColumns(group))
  const isSplit = covariate && covariate.variances !== 'shared'
  return [
    `studies <- data.frame(\n${columns.join(',\n')}\n)`,
    ...(isSplit ? ['studies$unit <- interaction(match(studies$study, studies$study), studies$covariate)'] : []),
    'records <- as_records(studies)',
  ]
}

function attempted({ by }: FittedGroup, name: string, lines: string[]): string[] {
  const title = `cat("\\n==", ${rString(by === null ? name : `${by}: ${name}`)}, "==\\n")`
  return ['', title, 'attempt({', lines.join('\n').replace(/^/gm, '  '), '})']
}

function adjustedLines(run: Run, group: FittedGroup): string[] {
  if (!group.regression) return []
  const reason = whyNot(group, group.regression)
  if (reason) return ['', rComment(`The adjusted model is left out, because ${reason}`)]
  return attempted(group, 'The adjusted model', regressionLines(run, group, group.regression))
}

/** lme4 repeats the likelihood fit with its standard limits, which need not be the answer. */
function otherAnswerLines(run: Run, group: FittedGroup): string[] {
  const result = resultOf(run, group)
  const { inference, model, modelName } = result.answer
  if (inference === 'standard' && model !== 'hsroc') return []
  const reported = `the ${modelName}${model === 'hsroc' ? ', read as a curve' : ''}, with ${limitsName(result)} intervals`
  return [
    rComment(
      `This gives maximum likelihood points with standard confidence intervals. The answer reported is from ${reported}.`,
    ),
  ]
}

function groupLines(run: Run, group: FittedGroup): string[] {
  const heading = ['', rComment(`${group.by ?? group.test ?? 'The data'} ----`)]
  const reason = whyNot(group, mainFit(group))
  if (reason) return [...heading, rComment(`Left out, because ${reason}`)]
  const fits = reportedFits(run, group).filter((fit) => !whyNot(group, fit))
  return [
    ...heading,
    ...otherAnswerLines(run, group),
    ...dataLines(run, group),
    ...fits.flatMap((fit) => {
      const name = fit === group.covariate ? `The model with ${run.columns.covariate}` : 'The model without a covariate'
      return attempted(group, name, fitLines(run, group, fit))
    }),
    ...adjustedLines(run, group),
  ]
}

export function rScript(run: Run): string {
  const reason = whyNoScript(run)
  if (reason) throw new InputError('no-script', reason)
  return `${[...preamble(run), ...run.groups.flatMap((group) => groupLines(run, fitsOf(group)))].join('\n')}\n`
}
