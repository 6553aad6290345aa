/** How the fit was read, for the methods of a paper. It follows the models' own sentences. */
import { joined } from '../../../common/wording.ts'
import { otherArm } from '../../../engine/arms.ts'
import { confidence } from '../../answer/names.ts'
import type { Bibliography, Context, Part, Sentence } from '../../answer/part.ts'

const RILEY =
  'Riley RD, Ensor J, Jackson D, Burke DL. Deriving percentage study weights in multi-parameter meta-analysis models: with application to meta-regression, network meta-analysis and one-stage individual participant data models. Stat Methods Med Res 2018;27:2885-905.'

function isChosen({ run: { options } }: Context): boolean {
  return Array.isArray(options.atspec) || options.atsens !== null
}

function curveSentence(context: Context): Sentence {
  const [place] = context.answer.model === 'hsroc' ? context.group.design.places : []
  const which = isChosen(context) ? 'that we chose' : "equal to the studies' median"
  return place && `We read ${otherArm(place.fixed)} from the summary curve at a ${place.fixed} ${which}.`
}

function curvesSentence(contexts: Context[]): Sentence {
  const curves = contexts.filter(({ answer }) => answer.model === 'hsroc')
  const places = curves.map((each) =>
    isChosen(each) ? 'a value that we chose' : "the median of the studies' specificities",
  )
  return curves.length > 0 && `We read each summary curve at ${joined([...new Set(places)].sort().reverse(), 'or')}.`
}

function otherSentences({ run, answer }: Context, sources: Bibliography): Sentence[] {
  return [
    answer.contrasts.length > 0 &&
      `We took a difference as shown when its ${confidence(run)} interval excluded zero, with no allowance for the number of comparisons.`,
    answer.overall && "The overall test of three or more levels was Wald's F test.",
    answer.weights &&
      run.options.sections?.includes('studies') &&
      `We worked out each study's percentage weight${answer.fit ? '' : ' in the maximum likelihood fit'} ${sources.cite(RILEY)}.`,
  ]
}

export const READING: Part = {
  heading: 'Reading the fit',
  drafts: () => [],
  methods: (context, sources) => [curveSentence(context), ...otherSentences(context, sources)],
  methodsOfMany: (contexts, sources) => [
    curvesSentence(contexts),
    ...contexts.flatMap((each) => otherSentences(each, sources)),
  ],
}
