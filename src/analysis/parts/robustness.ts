/** Leave-one-out estimates, and Deeks' test. */
import {
  type Draft,
  draft,
  illustration,
  markNotes,
  numbers,
  paragraph,
  table,
  texts,
  unavailable,
} from '../../document/blocks.ts'
import { fixed, inProse, percentWithLimits, pStatement } from '../../document/format.ts'
import type { Block, Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { DeeksTest, Fit, LeftOut } from '../../engine/results.ts'
import { mainFit } from '../group-facts.ts'
import { ARM_NAMES, confidence, forLevel, idOf, leftOutMark, levelName, STATUS_NAMES, summaryMark } from '../names.ts'
import type { Group, Run } from '../run.ts'
import { whyNoSummary } from '../verdict.ts'
import { leaveOneOutForest } from './forests.ts'
import { cooksPlot, funnelPlot } from './robustness-plots.ts'
import { tooLongForAForest } from './studies.ts'

const FEWEST_FOR_DEEKS = 10

function leftOutTable(run: Run, fit: Fit, leftOut: LeftOut[]): Table {
  const hasLevels = fit.levels[0].label !== null
  const rows = leftOut.flatMap((refit) =>
    fit.levels.map((level, index) => [
      refit.study,
      STATUS_NAMES[refit.status],
      ...(hasLevels ? [levelName(run, level)] : []),
      ...ARMS.map((arm) => percentWithLimits(refit.levels[index]?.[arm]) + leftOutMark(fit, refit, index, arm)),
      fixed(refit.cooksDistance, 3),
    ]),
  )
  return table(
    `The summary with each study left out, with ${confidence(run)} confidence intervals`,
    [
      ...texts('Study left out', 'Status', ...(hasLevels ? [run.columns.covariate ?? ''] : [])),
      ...numbers(...Object.values(ARM_NAMES), "Cook's distance"),
    ],
    rows,
  )
}

function influenceBlocks(run: Run, group: Group): Block[] {
  const fit = mainFit(group)
  const leftOut = fit?.leaveOneOut ?? []
  if (!fit || fit.levels.length === 0 || leftOut.length === 0) {
    return [
      unavailable('leave-one-out estimates', whyNoSummary(group) ?? 'Too few studies would remain to fit the model.'),
    ]
  }
  const forests = fit.levels.map((level, index) => {
    const caption = `The summary${forLevel(run, level)} with each study left out in turn. The dashed lines and the diamonds are from all the studies.`
    const marks = leftOut.flatMap((refit) => ARMS.map((arm) => leftOutMark(fit, refit, index, arm)))
    const notes = markNotes([...marks, ...ARMS.map((arm) => summaryMark(level, arm))])
    return illustration([caption, ...notes].join(' '), leaveOneOutForest(run, group, fit, index))
  })
  const tooLong = tooLongForAForest(leftOut.length * fit.levels.length)
  const distances = leftOut.some((each) => each.cooksDistance !== null)
    ? illustration(
        "Cook's distances: how far the summary moves, against its own uncertainty, when a study is left out. The largest are named.",
        cooksPlot(idOf(run, group, 'cooks-plot'), leftOut),
      )
    : unavailable(
        "Cook's distances",
        'They need the covariance of the summary and a finite refit, which this fit does not give.',
      )
  return [distances, ...(tooLong ? [tooLong] : forests), leftOutTable(run, fit, leftOut)]
}

export function deeksSentence(run: Run, { slope, p, points }: DeeksTest): string {
  const strength = p < run.options.cialpha ? 'evidence' : 'no clear evidence'
  const caveat = points.length < FEWEST_FOR_DEEKS ? ' With fewer than ten studies the test is weak.' : ''
  return `Deeks' test gave ${strength} of funnel plot asymmetry (slope ${inProse(fixed(slope, 2))}, ${pStatement(p)}).${caveat}`
}

function deeksBlocks(run: Run, group: Group): Block[] {
  if (!group.deeks) {
    return [
      unavailable(
        "Deeks' test",
        'It needs at least three studies, of different sizes, that give both sensitivity and specificity.',
      ),
    ]
  }
  const mixed = group.covariate ? ' The test takes no account of the covariate.' : ''
  return [
    paragraph(
      `${deeksSentence(run, group.deeks)} Asymmetry can come from publication bias, and from anything else that links a study's size to its accuracy.${mixed}`,
    ),
    illustration(
      "Deeks' funnel plot. Larger studies are higher up, and a vertical line would mean that accuracy does not depend on size.",
      funnelPlot(idOf(run, group, 'funnel-plot'), group.deeks),
    ),
  ]
}

export function robustnessDrafts(run: Run, group: Group): Draft[] {
  return [
    draft(
      'influence',
      'robustness',
      'Leaving each study out',
      run.options.influence ? influenceBlocks(run, group) : [],
    ),
    draft('deeks', 'robustness', "Deeks' funnel plot and test", run.options.deeks ? deeksBlocks(run, group) : []),
  ]
}
