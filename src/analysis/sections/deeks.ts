/** Deeks' funnel plot and test. */
import { note } from '../../common/log.ts'
import type { Notice } from '../../common/notice.ts'
import { draft, type Draft, illustration, paragraph, prose, unavailable } from '../../document/blocks.ts'
import { fixed, inProse, pStatement } from '../../document/format.ts'
import { axisOver } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { DASHED, dots, line } from '../../document/plots/marks.ts'
import { plainFigure } from '../../document/plots/plot.ts'
import type { Block } from '../../document/types.ts'
import { countStudies } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { deeksTest } from '../../engine/measures/deeks.ts'
import type { DeeksTest } from '../../engine/results.ts'
import { idOf } from '../answer/names.ts'
import type { Part, Sentence } from '../answer/part.ts'
import type { Result } from '../answer/result.ts'
import type { Group, Run } from '../answer/run.ts'
import type { Options } from '../options/spec.ts'

const DEEKS =
  'Deeks JJ, Macaskill P, Irwig L. The performance of tests of publication bias and other sample size effects in systematic reviews of diagnostic test accuracy was assessed. J Clin Epidemiol 2005;58:882-93.'

const WEAK = 'With fewer than ten studies the test is weak.'
const NEEDS = 'at least three studies, of different sizes and accuracies, that give both sensitivity and specificity'

function isWeak(test: DeeksTest): boolean {
  return countStudies(test.points) < STUDIES_NEEDED.standardLimits
}

function deeksSentence({ cialpha }: Options, test: DeeksTest): string {
  const strength = test.p < cialpha ? 'evidence' : 'no clear evidence'
  const [results, studies] = [test.points.length, countStudies(test.points)]
  return prose([
    `Deeks' test gave ${strength} of funnel plot asymmetry (slope ${inProse(fixed(test.slope, 2))}, ${pStatement(test.p)}).`,
    isWeak(test) && WEAK,
    results > studies &&
      `It takes the ${results} results of ${studies} studies as independent, which they are not, so its P value may be too small.`,
  ])
}

function funnelPlot(id: string, test: DeeksTest): Figure {
  const alt = `Deeks' funnel plot of the diagnostic odds ratio against study size, with its regression line (${pStatement(test.p)}).`
  return plainFigure({ id, name: "Deeks' funnel plot", alt, width: 480, height: 360 }, (palette) => {
    const spots = test.points.map(({ study, logDor, inverseRootEss }) => ({
      x: logDor / Math.LN10,
      y: inverseRootEss,
      tip: [
        study,
        `Diagnostic odds ratio ${fixed(Math.exp(logDor), 1)}`,
        `Effective sample size ${fixed(inverseRootEss ** -2, 0)}`,
      ],
    }))
    const y = axisOver([0, ...spots.map((spot) => spot.y)], '1 / √(effective sample size)')
    const decades = spots.flatMap(({ x }) => [Math.floor(x), Math.floor(x) + 1])
    const x = axisOver(decades, 'Diagnostic odds ratio (log scale)')
    const ticks = x.ticks
      .filter(({ value }) => value % 1 === 0)
      .map(({ value }) => ({ value, label: Number(`1e${value}`).toLocaleString('en', { maximumFractionDigits: 12 }) }))
    const fitted = [y.min, y.max].map((at) => ({ x: (test.intercept + test.slope * at) / Math.LN10, y: at }))
    const [study, regression] = palette.series
    return {
      x: { ...x, ticks },
      y: { ...y, reverse: true },
      marks: [dots(spots, { colour: study }, { opacity: 0.4 }), line(fitted, regression, { dash: DASHED })],
      key: [
        { text: 'Study', colour: study, opacity: 0.4 },
        { text: `Regression line (${pStatement(test.p)})`, colour: regression, dash: DASHED },
      ],
    }
  })
}

function deeksBlocks(run: Run, group: Group): Block[] {
  if (!group.deeks) return [unavailable("Deeks' test", `It needs ${NEEDS}.`)]
  const mixed = run.columns.covariate !== null ? ' The test takes no account of the covariate.' : ''
  return [
    paragraph(
      `${deeksSentence(run.options, group.deeks)} Asymmetry can come from publication bias, and from anything else that links a study's size to its accuracy.${mixed}`,
    ),
    illustration(
      "Deeks' funnel plot. Larger studies are higher up, and a vertical line would mean that accuracy does not depend on size.",
      funnelPlot(idOf(run, group, 'funnel-plot'), group.deeks),
    ),
  ]
}

function deeksNotices({ run: { options }, group: { studies, deeks } }: Result): Notice[] {
  if (!options.deeks || studies < 2) return []
  if (!deeks) return [note('no-deeks', `Deeks' test needs ${NEEDS}.`)]
  return isWeak(deeks) ? [note('weak-deeks', `A large P value from Deeks' test shows little. ${WEAK}`)] : []
}

export const DEEKS_TEST = {
  heading: 'Robustness',
  isUsed: ({ threshold }): boolean => threshold === null,
  compute: (rows, options): Partial<Group> => (options.deeks ? { deeks: deeksTest(rows) ?? undefined } : {}),
  notices: deeksNotices,
  drafts: ({ run, group }): Draft[] =>
    run.options.deeks ? [draft('deeks', 'robustness', "Deeks' funnel plot and test", deeksBlocks(run, group))] : [],
  methods: ({ group }, sources): Sentence[] => [
    group.deeks && `We looked for small-study effects with Deeks' test ${sources.cite(DEEKS)}.`,
  ],
  results: ({ run, group }): Sentence[] => [group.deeks && deeksSentence(run.options, group.deeks)],
} satisfies Part
