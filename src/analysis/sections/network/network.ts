/** Tests that were compared within studies: the network, its league table, and what nested effects assume. */
import { note } from '../../../common/log.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import { abridged, counted } from '../../../common/wording.ts'
import { draft, type Draft, entryCallout, illustration, unavailable } from '../../../document/blocks.ts'
import { type Network, networkFigure } from '../../../document/plots/network.ts'
import type { Block } from '../../../document/types.ts'
import { countStudies } from '../../../engine/arms.ts'
import { piecesOf, studiesOfBoth } from '../../../engine/network/links.ts'
import { idOf } from '../../answer/names.ts'
import type { Context, Part, Sentence } from '../../answer/part.ts'
import type { Result } from '../../answer/result.ts'
import { categories, directStudies, rowsOfLevel } from '../../answer/rows.ts'
import { studiesWithLevels } from '../../selection/covariate.ts'
import { leagueTables } from './league-table.ts'

/** Two tests are one comparison, which the answer gives. Beyond the most, neither diagram nor square can be read. */
const TESTS = { fewest: 3, most: 20 }

/** The macro's shared effects pair the levels too, but make no claim to be a network. */
function isNetwork({ group, answer }: Result): boolean {
  return answer.paired && (answer.inference === 'bayes' || group.design.variances.likelihood === 'nested')
}

function networkOf({ run, group }: Result): Network {
  const labels = categories(run, group)
  const rows = labels.map((label) => rowsOfLevel(run, group, label))
  const pairs = rows.flatMap((first, from) =>
    rows.slice(from + 1).map((second, offset): Network['links'][number] => ({
      ends: [from, from + 1 + offset],
      studies: studiesOfBoth(first, second),
    })),
  )
  return {
    tests: labels.map((name, index) => ({ name, studies: countStudies(rows[index]) })),
    links: pairs.filter(({ studies }) => studies > 0),
  }
}

function disconnected({ run, group }: Result): Notice[] {
  const pieces = piecesOf(group.rows, categories(run, group))
  if (pieces.length < 2) return []
  const sets = abridged(pieces.map((piece) => `(${piece.join(', ')})`))
  const message = `The network is in ${pieces.length} pieces that no study links: ${sets}. A comparison between pieces is of different studies, and may reflect their patients and methods rather than the tests.`
  const advice = 'Rely only on the comparisons within a piece.'
  return [caution('disconnected-network', 'doubt', message, { gist: 'the network is in pieces', advice })]
}

/** It assumes nothing if every study gives every level. */
function assumption({ run, group }: Result): Notice[] {
  const levels = categories(run, group).length
  const complete = studiesWithLevels(group.rows, levels).length
  if (levels === 0 || complete === group.studies) return []
  const paper = 'The comparison assumes that which tests a study chose is unrelated to their accuracy.'
  const notice = { ...note('network-assumption', paper), paper }
  if (complete < 2) return [notice]
  const advice = `Compare it with the ${counted(complete, 'study', 'studies')} that gave every test (pairedonly=y).`
  const offer = { label: 'Refit with only those studies', options: { pairedonly: 'y' } }
  return [{ ...notice, advice, offer }]
}

function networkNotices(result: Result): Notice[] {
  return isNetwork(result) ? [...disconnected(result), ...assumption(result)] : []
}

function networkBlocks(context: Context): Block[] {
  const { run, group, answer, parts } = context
  const tests = categories(run, group).length
  const isWanted = isNetwork(context) || parts.some(({ section }) => section === 'comparison')
  if (!isWanted || tests < TESTS.fewest || directStudies(run, group) === 0) return []
  if (tests > TESTS.most)
    return [unavailable('league table or diagram', `They cannot be read with over ${TESTS.most} levels.`)]
  const caption =
    "The network of direct comparisons. A circle's area shows its number of studies. A line joins two that were compared within a study; its width and its label give the number of such studies."
  return [
    illustration(caption, networkFigure(idOf(run, group, 'network-diagram'), networkOf(context))),
    ...(answer.contrasts.length > 0 ? leagueTables(context) : []),
  ]
}

function networkDrafts(context: Context): Draft[] {
  const assumed = context.notices.filter(({ code }) => code === 'network-assumption')
  const callouts = assumed.map((notice): Block => ({ ...entryCallout(notice), tone: 'neutral' }))
  const section = draft('network', 'comparison', null, [...networkBlocks(context), ...callouts])
  const areSeveral = categories(context.run, context.group).length >= TESTS.fewest
  return [areSeveral ? section : { ...section, heading: 'Results paired within studies' }]
}

function networkResults(context: Context): Sentence[] {
  const { tests, links } = networkOf(context)
  if (tests.length < TESTS.fewest || links.length === 0) return []
  const pairs = (tests.length * (tests.length - 1)) / 2
  if (links.length === pairs) return ['Every pair was compared directly in at least one study.']
  return [
    `Of the ${pairs} pairs, ${links.length} ${links.length > 1 ? 'were' : 'was'} compared directly; the rest could be compared only indirectly.`,
  ]
}

export const NETWORK: Part = {
  heading: 'The network of tests',
  notices: networkNotices,
  drafts: networkDrafts,
  results: networkResults,
}
