/** The latent class fit beside the ordinary one, in ROC space. */
import { percentWithLimits } from '../../../document/format.ts'
import { proportionAxis } from '../../../document/plots/axes.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { area, DASHED, dots, line, type Spot } from '../../../document/plots/marks.ts'
import { seriesLook } from '../../../document/plots/palette.ts'
import { plainFigure } from '../../../document/plots/plot.ts'
import { ARMS } from '../../../engine/arms.ts'
import { credibleRegion } from '../../../engine/bayes/regions.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import type { LatentClassFit } from '../../../engine/latent/results.ts'
import type { AccuracyPair, RocPoint } from '../../../engine/results.ts'
import { fewestStudies, isWhole } from '../../answer/rows.ts'
import type { Result } from '../../answer/answer.ts'
import { ARM_NAMES, idOf } from '../../answer/names.ts'

export const FIT_NAMES = { ordinary: 'Reference taken as perfect', latent: 'Reference allowed to err' }

function toSpots(points: RocPoint[] | null): Spot[] {
  return (points ?? []).map(({ sensitivity, specificity }) => ({ x: specificity, y: sensitivity }))
}

function summarySpots(name: string, pair: AccuracyPair): Spot[] {
  const { sensitivity, specificity } = pair
  const tip = [name, ...ARMS.map((arm) => `${ARM_NAMES[arm]} ${percentWithLimits(pair[arm])}`)]
  return sensitivity && specificity ? [{ x: specificity.estimate, y: sensitivity.estimate, tip }] : []
}

export function latentPlot({ run, group, lead }: Result, fit: LatentClassFit): Figure {
  // With few studies the region of a maximum likelihood fit would fill the plot.
  const hasRegion = lead.limits === 'bayes' || fewestStudies(group.rows) >= STUDIES_NEEDED.summary
  const fits = [
    ...lead.summaries.map((each) => ({
      name: FIT_NAMES.ordinary,
      points: summarySpots(FIT_NAMES.ordinary, each.summary),
      region: hasRegion ? each.region() : null,
      series: 0,
    })),
    {
      name: FIT_NAMES.latent,
      points: summarySpots(FIT_NAMES.latent, fit.summary),
      region: credibleRegion(fit, run.options.cialpha),
      series: 1,
    },
  ]
  const studies = group.rows.filter(isWhole).map(({ study, tp, fp, fn, tn }) => ({
    x: tn / (fp + tn),
    y: tp / (tp + fn),
    tip: [study],
  }))
  const about = {
    id: idOf(run, group, 'latent-class-plot'),
    name: 'Latent class plot',
    alt: `The summary in ROC space. ${fits.flatMap(({ points }) => points.map(({ tip = [] }) => `${tip.join(', ')}.`)).join(' ')}`,
  }
  return plainFigure({ ...about, width: 430, height: 470 }, (palette) => {
    const drawn = fits.map((each) => ({ ...each, look: seriesLook(palette, each.series) }))
    return {
      x: { ...proportionAxis('Specificity'), reverse: true },
      y: proportionAxis('Sensitivity'),
      marks: [
        ...drawn.map(({ points, look }) => dots(points, look, { radius: 5.5, outline: palette.ground })),
        ...drawn.map(({ region, look }) => area(toSpots(region), look.colour, 0.1, { width: 1.2, dash: DASHED })),
        dots(studies, { colour: palette.muted }, { radius: 2.5, opacity: 0.1 }),
        line(toSpots([0, 1].map((value) => ({ sensitivity: value, specificity: 1 - value }))), palette.grid, {
          width: 1,
        }),
      ],
      key: [
        ...drawn.map(({ name, look }) => ({ text: name, ...look })),
        { text: 'Study, against its reference', colour: palette.muted, opacity: 0.1 },
      ],
    }
  })
}
