/** The latent class fit beside the ordinary one, in ROC space. */
import { proportionAxis } from '../../../document/plots/axes.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { area, DASHED, dots } from '../../../document/plots/marks.ts'
import { seriesLook } from '../../../document/plots/palette.ts'
import { plainFigure } from '../../../document/plots/plot.ts'
import { chanceLine } from '../../../document/plots/roc.ts'
import { fewestStudies } from '../../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import type { Answer } from '../../answer/answer.ts'
import { idOf } from '../../answer/names.ts'
import type { Result } from '../../answer/result.ts'
import { regionSpots, summarySpots } from '../../answer/roc-spots.ts'
import { isWhole } from '../../answer/rows.ts'

export const FIT_NAMES = { ordinary: 'Reference taken as perfect', latent: 'Reference allowed to err' }

/** Both fits, by name: the ordinary one first, if it has a summary. */
export function namedFits({ answer }: Result): { name: string; answer: Answer }[] {
  return [...answer.beside, { name: FIT_NAMES.latent, answer }]
}

export function latentPlot(result: Result): Figure {
  const { run, group } = result
  const fits = namedFits(result).map(({ name, answer: { inference, summaries } }) => ({
    name,
    points: summarySpots(name, summaries[0]),
    // With few studies the region of a maximum likelihood fit would fill the plot.
    region: inference === 'bayes' || fewestStudies(group.rows) >= STUDIES_NEEDED.summary ? summaries[0].region : null,
    series: Number(name === FIT_NAMES.latent),
  }))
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
        ...drawn.map(({ region, look }) => area(regionSpots(region), look.colour, 0.1, { width: 1.2, dash: DASHED })),
        dots(studies, { colour: palette.muted }, { radius: 2.5, opacity: 0.1 }),
        chanceLine(palette),
      ],
      key: [
        ...drawn.map(({ name, look }) => ({ text: name, ...look })),
        { text: 'Study, against its reference', colour: palette.muted, opacity: 0.1 },
      ],
    }
  })
}
