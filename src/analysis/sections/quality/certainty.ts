/** GRADE's judgements, each beside the evidence for it. */
import { groupBy } from '../../../common/group-by.ts'
import { joined } from '../../../common/wording.ts'
import { certaintyFrom, type Grade, GRADE_DOMAINS, gradeAnswer, stepsText } from '../../../data/quality/grade.ts'
import { draft, type Draft, markNotes, POOR_MARK, table, texts } from '../../../document/blocks.ts'
import { capitalised } from '../../../document/format.ts'
import type { Row, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Summary } from '../../answer/answer.ts'
import { gradesOf } from '../../answer/judgements.ts'
import { ARM_NAMES } from '../../answer/names.ts'
import type { Context, Part, Sentence } from '../../answer/part.ts'
import { ratedLabel, type Result } from '../../answer/result.ts'
import { gradeEvidence } from './evidence.ts'

const GRADE = [
  'Schünemann HJ, Mustafa RA, Brozek J, et al. GRADE guidelines: 21 part 1. Study design, risk of bias, and indirectness in rating the certainty across a body of evidence for test accuracy. J Clin Epidemiol 2020;122:129-41.',
  'Schünemann HJ, Mustafa RA, Brozek J, et al. GRADE guidelines: 21 part 2. Test accuracy: inconsistency, imprecision, publication bias, and other domains for rating the certainty of evidence and presenting it in evidence profiles and summary of findings tables. J Clin Epidemiol 2020;122:142-52.',
]

/** Those that are judged as a body of evidence: each level once, and only one of a continuous covariate's values. */
export function gradedSummaries({ run, answer }: Result): Summary[] {
  const levels = [...groupBy(answer.summaries, ratedLabel).values()].map(([first]) => first)
  return run.options.cvtype === 'con' ? levels.slice(0, 1) : levels
}

function judgementText(grade: Grade | undefined): string {
  if (grade?.steps == null) return 'Not judged'
  const steps = grade.steps > 0 ? ` (down ${stepsText(grade.steps)})` : ''
  return `${capitalised(gradeAnswer(grade.domain, grade.steps))}${steps}${grade.reason.trim() ? `: ${grade.reason.trim()}` : ''}`
}

function armRows(context: Context, summary: Summary, arm: Arm, grades: Grade[]): Row[] {
  const evidence = gradeEvidence(context, summary, arm)
  const rows = GRADE_DOMAINS.map((domain) => [
    capitalised(domain),
    evidence[domain],
    judgementText(grades.find((grade) => grade.outcome === arm && grade.domain === domain)),
  ])
  return [
    { cells: [ARM_NAMES[arm], '', `Certainty: ${certaintyFrom(grades, arm) ?? 'not rated'}`], strong: true },
    ...rows.map((cells) => ({ cells })),
  ]
}

/** None until something is judged. */
function certaintyTables(context: Context): Table[] {
  const { run, group } = context
  return gradedSummaries(context).flatMap((summary) => {
    const grades = gradesOf(run, group, ratedLabel(summary))
    if (grades.every(({ steps }) => steps === null)) return []
    const rows = ARMS.filter((arm) => summary[arm]).flatMap((arm) => armRows(context, summary, arm, grades))
    return table(
      `Certainty of the evidence${summary.where} (GRADE)`,
      texts('Domain', 'Evidence', "The authors' judgement"),
      rows,
      [
        'Certainty starts as high, and falls by each step: to moderate, low and very low. It is rated once all five domains are judged.',
        ...markNotes(rows.some(({ cells }) => cells[1].includes(POOR_MARK)) ? [POOR_MARK] : []),
      ],
    )
  })
}

function certaintySentences(context: Context): Sentence[] {
  const { run, group } = context
  return gradedSummaries(context).map((summary) => {
    const grades = gradesOf(run, group, ratedLabel(summary))
    const ratings = ARMS.flatMap((arm) => {
      const certainty = summary[arm] && certaintyFrom(grades, arm)
      return certainty ? `${certainty} for ${arm}` : []
    })
    return ratings.length > 0 && `We rated the certainty of the evidence${summary.where} as ${joined(ratings)}.`
  })
}

export const CERTAINTY = {
  heading: 'Certainty of the evidence',
  drafts: (context): Draft[] => [draft('certainty', 'consequences', null, certaintyTables(context))],
  methods: (context, sources): Sentence[] => [
    certaintySentences(context).some(Boolean) &&
      `We rated the certainty of the evidence with GRADE ${sources.cite(...GRADE)}.`,
  ],
  results: certaintySentences,
} satisfies Part
