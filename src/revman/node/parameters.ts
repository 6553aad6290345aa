import { PARAMETER_LABELS, REGION_LABELS } from '../../analysis/answer/names.ts'
import type { Run } from '../../analysis/answer/run.ts'
import { InputError } from '../../common/input-error.ts'
import { isSameFile } from '../../common/node/same-file.ts'
import { checkWritable, writeFileAtomically } from '../../common/node/write.ts'
import { refuseToReplaceData } from '../../data/node/existing-data.ts'
import type { ReviewTest } from '../../data/node/review.ts'
import { quoted } from '../../data/wording.ts'
import type { Level } from '../../engine/results.ts'
import { cautionsForRevMan, fieldText, revManSections, whyNotForRevMan } from '../fields.ts'
import type { ParameterChange, TestChoice } from '../review.ts'
import { editAnalysis, type Attributes } from './edit-review.ts'
import { findAnalysis, findTest, openReview, unpairedStudies } from './open-review.ts'

export interface Plan {
  /** The user's review. */
  path: string
  /** The analysis's id or name. */
  analysis: string
  run: Run
  tests: TestChoice[]
}

const { bivariate } = PARAMETER_LABELS

/** Only the bivariate form's attributes are known. It draws the same curve as the HSROC form. */
const ATTRIBUTES: Record<string, string> = {
  [bivariate.msens]: 'MU_A',
  [bivariate.mspec]: 'MU_B',
  [bivariate.s2usens]: 'SIGMA_A_SQR',
  [bivariate.s2uspec]: 'SIGMA_B_SQR',
  [bivariate.covsesp]: 'SIGMA_AB',
  [bivariate.corr]: 'RHO_AB',
  [REGION_LABELS.seLogitSe]: 'SE_MU_A',
  [REGION_LABELS.seLogitSp]: 'SE_MU_B',
  [REGION_LABELS.covEs]: 'COV_AB',
  [REGION_LABELS.studies]: 'STUDIES',
}

function levelFor(run: Run, { group, fit, level }: TestChoice, test: ReviewTest): Level {
  const found = run.groups[group]?.[fit]?.levels[level]
  const refusal = found ? whyNotForRevMan(found) : 'The run has no such fit, or it failed.'
  if (found && refusal === null) return found
  throw new InputError('no-parameters', `There are no parameters to write for ${quoted(test.name)}. ${refusal}`)
}

/** RevMan takes the covariance or the correlation, never both; the covariance exists even when a variance is 0. */
function valuesOf(level: Level): { label: string; value: number | null }[] {
  return revManSections(level)
    .flatMap(({ fields }) => fields)
    .filter(({ label }) => label in ATTRIBUTES)
    .map(({ label, value }) => ({ label, value: label === bivariate.corr ? null : value }))
}

/** RevMan would draw the summary over the review's own studies, whichever were fitted. */
function cautionsIfOtherStudies(level: Level, test: ReviewTest, unpaired: Set<string>): string[] {
  const entries = test.entries.filter(({ study }) => !unpaired.has(study))
  const people = entries.flatMap(({ counts }) => counts).reduce((sum, count) => sum + (Number(count) || 0), 0)
  const fitted = level.participants.diseased + level.participants.healthy
  if (people === fitted) return []
  return [
    `The fit is of ${level.region.studies} studies and ${fitted} people, but this analysis has ${entries.length} and ${people} for ${quoted(test.name)}. Check that it is the right test, and that the data have not changed.`,
  ]
}

async function prepare(plan: Plan): Promise<{ changes: ParameterChange[]; edit: () => Buffer }> {
  const { path, analysis: wanted, run, tests } = plan
  const opened = await openReview(path)
  const { bytes, name, review } = opened
  const analysis = findAnalysis(opened, wanted)
  if (tests.length === 0) throw new InputError('no-test', 'Choose at least one test to write.')
  const unpaired = new Set(unpairedStudies(review, analysis))
  const edits = new Map<string, Attributes>()
  const changes = tests.map((choice) => {
    const test = findTest(opened, analysis, choice.test)
    if (edits.has(test.id))
      throw new InputError('no-test', `The test ${quoted(test.name)} is chosen twice. Choose it once.`)
    const level = levelFor(run, choice, test)
    const values = valuesOf(level)
    const written = values.map(({ label, value }) => [ATTRIBUTES[label], value === null ? null : String(value)])
    edits.set(test.id, { MODEL: 'BIVARIATE', ...Object.fromEntries(written) })

    const old = analysis.data.find(({ attributes }) => attributes.TEST_ID === test.id)?.attributes
    const cautions = [...cautionsIfOtherStudies(level, test, unpaired), ...cautionsForRevMan(level)]
    if (old?.MODEL && old.MODEL !== 'BIVARIATE')
      cautions.push(`The review has ${old.MODEL} parameters for this test. The copy uses the bivariate ones instead.`)
    const fields = values.map(({ label, value }) => ({
      label,
      old: old?.[ATTRIBUTES[label]] ?? null,
      new: fieldText(value) || null,
    }))
    return { test: test.name, fields: fields.filter((field) => field.old !== null || field.new !== null), cautions }
  })
  return { changes, edit: () => editAnalysis(bytes, name, review, analysis, edits) }
}

/** Old beside new. Nothing is written. */
export async function previewParameters(plan: Plan): Promise<ParameterChange[]> {
  return (await prepare(plan)).changes
}

const PARAMETERS = /\s*<ANALYSIS_DATA\b(?:[^>"']|"[^"]*"|'[^']*')*>/g
/** We write every digit, and nobody types so many. */
const FULL_PRECISION = /="-?\d+\.\d{12}/

/** Whether `out` differs from the review only by parameters that we wrote, so that replacing it loses nobody's work. */
async function isOurCopy(review: string, out: string): Promise<boolean> {
  const copy = (await openReview(out).catch(() => null))?.review.text
  if (copy === undefined) return false
  const original = (await openReview(review)).review.text
  const tags = copy.match(PARAMETERS) ?? []
  return (
    copy.replace(PARAMETERS, '') === original.replace(PARAMETERS, '') &&
    tags.some((tag) => FULL_PRECISION.test(tag)) &&
    tags.every((tag) => FULL_PRECISION.test(tag) || original.includes(tag))
  )
}

export async function checkCopyPath(review: string, out: string): Promise<void> {
  if (isSameFile(review, out)) {
    throw new InputError(
      'same-file',
      `${out} is the review itself, which is never overwritten. Give the copy another name.`,
    )
  }
  if (!/\.rm5$/i.test(out))
    throw new InputError('bad-name', `${out}: the copy's name must end in .rm5, or RevMan will not open it.`)
  checkWritable(out)
  if (!(await isOurCopy(review, out))) await refuseToReplaceData([{ path: out }])
}

/** Writes a copy of the review in which only the chosen tests' parameters differ. */
export async function writeParameters(plan: Plan, out: string): Promise<ParameterChange[]> {
  await checkCopyPath(plan.path, out)
  const { changes, edit } = await prepare(plan)
  writeFileAtomically(out, edit())
  return changes
}
