import { PARAMETER_LABELS } from '../../analysis/answer/names.ts'
import type { Run } from '../../analysis/answer/run.ts'
import { InputError } from '../../common/input-error.ts'
import { isSameFile, statOf } from '../../common/node/same-file.ts'
import { checkWritable, writeFileAtomically } from '../../common/node/write.ts'
import { readReview, type Review, type ReviewTest } from '../../data/node/review.ts'
import { RM5_ATTRIBUTES } from '../../data/revman-analyses.ts'
import { quoted } from '../../data/wording.ts'
import { fieldText } from '../fields.ts'
import { type RevManPanel, revManPanels } from '../panels.ts'
import type { ParameterChange, TestChoice } from '../review.ts'
import { type Attributes, editAnalysis } from './edit-review.ts'
import { findAnalysis, findTest, openReview, unpairedStudies } from './open-review.ts'

/** Which of a run's levels go to the tests of one analysis. */
export interface AnalysisChoice {
  /** The analysis's id or name. */
  analysis: string
  run: Run
  tests: TestChoice[]
}

export interface Plan extends AnalysisChoice {
  /** The user's review. */
  path: string
}

const { bivariate } = PARAMETER_LABELS

function panelFor(run: Run, { group, fit, level }: TestChoice, test: ReviewTest): RevManPanel {
  const found = revManPanels(run).find((each) => each.group === group && each.fit === fit && each.level === level)
  const refusal = found ? found.refusal : 'The run has no such fit, or it failed.'
  if (found && refusal === null) return found
  throw new InputError('no-parameters', `There are no parameters to write for ${quoted(test.name)}. ${refusal}`)
}

/** RevMan takes the covariance or the correlation, never both; the covariance exists even when a variance is 0. */
function valuesOf({ sections }: RevManPanel): { label: string; value: number | null }[] {
  return sections
    .flatMap(({ fields }) => fields)
    .filter(({ label }) => label in RM5_ATTRIBUTES)
    .map(({ label, value }) => ({ label, value: label === bivariate.corr ? null : value }))
}

/** RevMan would draw the summary over the review's own studies, whichever were fitted. */
function cautionsIfOtherStudies(
  { studies, people: fitted }: RevManPanel,
  test: ReviewTest,
  unpaired: Set<string>,
): string[] {
  const entries = test.entries.filter(({ study }) => !unpaired.has(study))
  const people = entries.flatMap(({ counts }) => counts).reduce((sum, count) => sum + (Number(count) || 0), 0)

  if (people === fitted) return []
  return [
    `The fit is of ${studies} studies and ${fitted} people, but this analysis has ${entries.length} and ${people} for ${quoted(test.name)}. Check that it is the right test, and that the data have not changed.`,
  ]
}

function prepare(
  review: Review,
  { analysis: wanted, run, tests }: AnalysisChoice,
): { changes: ParameterChange[]; edit: () => Buffer } {
  const analysis = findAnalysis(review, wanted)
  if (tests.length === 0) throw new InputError('no-test', 'Choose at least one test to write.')
  const unpaired = new Set(unpairedStudies(review, analysis))
  const edits = new Map<string, Attributes>()
  const changes = tests.map((choice) => {
    const test = findTest(review, analysis, choice.test)
    if (edits.has(test.id))
      throw new InputError('no-test', `The test ${quoted(test.name)} is chosen twice. Choose it once.`)
    const panel = panelFor(run, choice, test)
    const values = valuesOf(panel)
    const written = values.map(({ label, value }) => [RM5_ATTRIBUTES[label], value === null ? null : String(value)])
    edits.set(test.id, { MODEL: 'BIVARIATE', ...Object.fromEntries(written) })

    const old = analysis.data.find(({ attributes }) => attributes.TEST_ID === test.id)?.attributes
    const cautions = [...cautionsIfOtherStudies(panel, test, unpaired), ...panel.cautions]
    if (old?.MODEL && old.MODEL !== 'BIVARIATE')
      cautions.push(`The review has ${old.MODEL} parameters for this test. The copy uses the bivariate ones instead.`)
    const fields = values.map(({ label, value }) => ({
      label,
      old: old?.[RM5_ATTRIBUTES[label]] ?? null,
      new: fieldText(value) || null,
    }))
    return { test: test.name, fields: fields.filter((field) => field.old !== null || field.new !== null), cautions }
  })
  return { changes, edit: () => editAnalysis(review, analysis, edits) }
}

/** Old beside new. Nothing is written. */
export async function previewParameters(plan: Plan): Promise<ParameterChange[]> {
  return prepare(await openReview(plan.path), plan).changes
}

const PARAMETERS = /\s*<ANALYSIS_DATA\b(?:[^>"']|"[^"]*"|'[^']*')*>/g
/** We write every digit, and nobody types so many. */
const FULL_PRECISION = /="-?\d+\.\d{12}/

function parameterPlaces(review: Review): string[] {
  return review.analyses.flatMap(({ id, data }) => data.map(({ attributes }) => `${id} ${attributes.TEST_ID}`))
}

/** Whether `copy` differs from the review only by parameters that we wrote. */
function isOurCopy(original: Review, copy: Review): boolean {
  const [before, after] = [original.text, copy.text]
  const tags = after.match(PARAMETERS) ?? []
  const places = parameterPlaces(copy)
  return (
    after.replace(PARAMETERS, '') === before.replace(PARAMETERS, '') &&
    parameterPlaces(original).every((place) => places.includes(place)) &&
    tags.some((tag) => FULL_PRECISION.test(tag)) &&
    tags.every((tag) => FULL_PRECISION.test(tag) || before.includes(tag))
  )
}

/** What new parameters are added to: our earlier copy at `out`, or else the review. Any other review there is refused. */
export async function startOfCopy(review: string, out: string): Promise<Review> {
  if (isSameFile(review, out)) {
    throw new InputError(
      'same-file',
      `${out} is the review itself, which is never overwritten. Give the copy another name.`,
    )
  }
  if (!/\.rm5$/i.test(out))
    throw new InputError('bad-name', `${out}: the copy's name must end in .rm5, or RevMan will not open it.`)
  checkWritable(out)
  const original = await openReview(review)
  if (!statOf(out)?.size) return original
  const copy = await openReview(out).catch(() => null)
  if (copy && isOurCopy(original, copy)) return copy
  const cause = copy
    ? `is a RevMan review that differs from ${original.name} by more than our parameters`
    : 'is there already, and cannot be read as a review'
  throw new InputError('overwrites-data', `${out} ${cause}, so it is not replaced. Give the copy another name.`)
}

/**
 * Writes a copy of the review in which only the chosen tests' parameters differ. Those that we wrote there before stay,
 * unless they are chosen again. Nothing is written if any analysis is refused.
 */
export async function writeParameters(review: string, choices: AnalysisChoice[], out: string): Promise<void> {
  let copy = await startOfCopy(review, out)
  for (const choice of choices) copy = readReview(prepare(copy, choice).edit(), copy.name)
  writeFileAtomically(out, copy.bytes)
}
