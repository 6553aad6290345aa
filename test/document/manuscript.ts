/** A document with everything that a manuscript needs of the writers. `word` stands wherever a user's text can. */
import { illustration, numbers, paragraph, table, texts, under } from '../../src/document/blocks.ts'
import { referenceTo } from '../../src/document/numbering.ts'
import { proportionAxis } from '../../src/document/plots/axes.ts'
import { plainFigure } from '../../src/document/plots/plot.ts'
import type { ReportDocument } from '../../src/document/types.ts'

export const blank = (id = 'blank') =>
  plainFigure({ id, name: id, alt: id, width: 200, height: 120 }, () => ({
    x: proportionAxis(),
    y: proportionAxis(),
    marks: [],
  }))

export function manuscript(word = 'Marker'): ReportDocument {
  const estimates = ['75.0 (59.1 to 86.2)', '90.8 (84.3 to 94.8)']
  const results = table(
    `Results of ${word}`,
    [...texts('Analysis'), ...numbers('Studies'), ...under(`${word} A`, numbers('Sensitivity', 'Specificity'))],
    [
      {
        cells: [`${word} in adults, at the threshold that its maker recommends`],
        isHeading: true,
        footnotes: { 0: ['Each counts once.'] },
      },
      { cells: ['All studies', '12', ...estimates], footnotes: { 0: [`Bivariate, ${word}.`] } },
      {
        cells: ['Cohorts only', '3', ...estimates],
        isIndented: true,
        footnotes: { 0: [`Bivariate, ${word}.`], 3: ['Fixed.'] },
        comments: [`Few studies of ${word}.`],
      },
    ],
    [`The data are in ${referenceTo('data')}.`],
  )
  const prose = Array.from({ length: 9 }, () => 'Consecutive adults who were referred to hospital')
  const wide = table('Characteristics', texts(...prose.map((_, at) => `Column ${at}`)), [prose, prose])
  const section = (heading, blocks, more = {}) => ({
    id: heading,
    topic: 'answer' as const,
    heading,
    title: null,
    blocks,
    ...more,
  })
  const sentence = `See ${referenceTo(word)}, ${referenceTo('plot')} and ${referenceTo('data')} for the results of ${word}.`
  return {
    title: 'A review',
    subtitle: '',
    producer: 'DTA Companion',
    comments: ['Add a flow diagram.'],
    sections: [
      section('Included studies', [wide]),
      section(
        'Results',
        [
          { ...paragraph(sentence), comments: [`Check ${word}.`, `Compare ${referenceTo('plot')}.`] },
          { ...results, id: word, comments: ['Name the threshold.'] },
          { ...illustration(`A plot of ${word}.`, { ...blank(), misfit: 'Zoom in.' }), id: 'plot' },
        ],
        { title: 'Adults' },
      ),
      section(
        'Data',
        [{ ...table('Counts', texts('Study'), [['Amber']], [`As in ${referenceTo(word)}.`]), id: 'data' }],
        { inSupplement: true },
      ),
    ],
  }
}
