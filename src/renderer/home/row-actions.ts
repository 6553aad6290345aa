/** What can be done with a line of the table of results. */
import {
  mdiArrowDown,
  mdiArrowUp,
  mdiContentDuplicate,
  mdiFormatTitle,
  mdiPencilOutline,
  mdiSubdirectoryArrowRight,
  mdiTrashCanOutline,
  mdiTuneVariant,
} from '@mdi/js'
import { hasMembers } from '../../analysis/plan/stored-plan.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { deleteItem, duplicateItem, renameItem } from '../actions/items.ts'
import { client, inOrder, inThisProject } from '../client.ts'
import ChoiceDialog from '../common/ChoiceDialog.vue'
import NameDialog from '../common/NameDialog.vue'
import { type Action, useOverlays } from '../common/overlays.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import { useWizardPlaces } from '../state/wizard.ts'
import { runAnalysis } from '../wizard/start.ts'
import { dropped, moved, type Placed, underHeading, withHeadingRenamed } from './arranging.ts'
import HeadingDialog from './HeadingDialog.vue'
import type { Line } from './lines.ts'

const openWizard = (id: number, step: string): void => useWizardPlaces().open(id, { step })

/** Leads to whatever keeps it from being fitted. */
export function attendTo({ id }: Line): Promise<void> | void {
  const { state, why } = useResultsTable().rows?.find((row) => row.id === id) ?? {}
  const { rowId, mainId } = useProject().analysis(id) ?? {}
  if (state === 'doubt' && !useProject().view.readOnly) return runAnalysis(id)
  if (state === 'draft') return useNavigation().show({ kind: 'analysis', id })
  openWizard(state === 'stopped' && !why ? (rowId ?? mainId ?? id) : id, state === 'row' ? 'studies' : 'check')
}

export function openLine(line: Line): Promise<void> | void {
  const runId = useResultsTable().rows?.find(({ id }) => id === line.id)?.runId
  if (runId === undefined) return attendTo(line)
  const navigation = useNavigation()
  navigation.show({ kind: 'run', id: runId })
  if (line.kind !== 'low-risk') return
  navigation.place.tab = 'checks'
  navigation.unfolded = ['robustness']
}

/** The rows among which it can move: the main ones, or its main analysis's sensitivity analyses. */
function fellowsOf(id: number): Placed[] {
  const { view, analysis } = useProject()
  const fellows = view.analyses.filter(({ mainId, rowId }) => rowId === null && mainId === analysis(id)?.mainId)
  return fellows.map((each) => ({ id: each.id, heading: each.plan.heading }))
}

/** Each change starts from the order that the one before has left. */
function arrange(id: number, change: (rows: Placed[]) => Placed[]): Promise<void> {
  const request = inThisProject()
  return inOrder(() => request('plan.arrange', { rows: change(fellowsOf(id)) }))
}

export const moveRow = (id: number, by: 1 | -1): Promise<void> => arrange(id, (rows) => moved(rows, id, by))
export const dropRow = (id: number, on: number): Promise<void> => arrange(id, (rows) => dropped(rows, id, on))

async function chooseHeading({ id, plan }: AnalysisItem): Promise<void> {
  const headings = [...new Set(fellowsOf(id).flatMap(({ heading }) => heading ?? []))]
  const heading = await useOverlays().open<string>(HeadingDialog, { heading: plan.heading, headings })
  if (heading !== null) await arrange(id, (rows) => underHeading(rows, id, heading || undefined))
}

async function renameHeading({ id, name }: Line): Promise<void> {
  const heading = await useOverlays().open<string>(NameDialog, { title: 'Rename the heading', name, action: 'Rename' })
  if (heading !== null) await arrange(id, (rows) => withHeadingRenamed(rows, name, heading))
}

async function addSensitivityAnalysis({ id: mainId, dataSetId }: AnalysisItem): Promise<void> {
  const request = inThisProject()
  const dialog = { title: 'Add a sensitivity analysis', name: '', action: 'Choose its studies' }
  const name = await useOverlays().open<string>(NameDialog, dialog)
  if (name !== null)
    openWizard((await request('analysis.create', { dataSetId, name, values: {}, mainId })).id, 'studies')
}

function roleActions(analysis: AnalysisItem): Action[] {
  const { view, analysis: find } = useProject()
  const { id, mainId, rowId, dataSetId } = analysis
  const declare = (of: number | null): Promise<void> => client.request('plan.declare', { roles: [{ id, mainId: of }] })
  if (rowId !== null || hasMembers(analysis, find)) return []
  if (mainId !== null) return [{ label: 'Make it a main analysis', run: () => declare(null) }]
  const items = view.analyses
    .filter((each) => each.id !== id && each.dataSetId === dataSetId && each.mainId === null && each.runs.length > 0)
    .filter((each) => !hasMembers(each, find))
    .map((each) => ({ value: each.id, title: each.name }))
  const choose = async (): Promise<void> => {
    const title = "It will have its main analysis's conditions, and then its own"
    const dialog = { title, label: 'Main analysis', items, action: 'Declare' }
    const of = await useOverlays().open<number>(ChoiceDialog, dialog)
    if (of !== null) await declare(of)
  }
  const isPossible = items.length > 0 && !view.analyses.some((each) => each.mainId === id)
  return isPossible ? [{ label: 'Make it a sensitivity analysis of…', run: choose }] : []
}

/** What Rename and Delete act on. A member is made by its row, and goes only with it or with its data. */
function targetsOf({ id, kind }: Line): { named?: AnalysisItem; deleted?: AnalysisItem } {
  const analysis = useProject().analysis(id)
  if (!analysis || kind === 'low-risk') return {}
  const isGone = useResultsTable().rows?.some((row) => row.id === id && row.state === 'gone')
  const deleted = isGone ? analysis : (useProject().analysis(analysis.rowId ?? 0) ?? analysis)
  return { named: analysis.mainId === null ? analysis : deleted, deleted }
}

export function renameLine(line: Line): unknown {
  const { named } = targetsOf(line)
  return named && renameItem('analysis', named.id, named.name)
}

export function deleteLine(line: Line): unknown {
  const { deleted } = targetsOf(line)
  return deleted && deleteItem('analysis', deleted.id, deleted.name)
}

function headingActions(line: Line): Action[] {
  const remove = (): Promise<void> => arrange(line.id, (rows) => withHeadingRenamed(rows, line.name))
  return [
    { label: 'Rename…', icon: mdiPencilOutline, run: () => renameHeading(line) },
    { label: 'Remove the heading', icon: mdiTrashCanOutline, run: remove },
  ]
}

function analysisActions(line: Line, analysis: AnalysisItem): Action[] {
  const { id, mainId, rowId, plan } = analysis
  const { deleted } = targetsOf(line)
  const change = (label: string, own: number): Action => ({
    label,
    icon: mdiTuneVariant,
    run: () => openWizard(own, 'studies'),
  })
  const isMainRow = mainId === null && rowId === null
  const movable = mainId === null ? id : (rowId ?? id)
  const fellows = fellowsOf(movable)
  const moves: Action[] = [
    { label: 'Move up', icon: mdiArrowUp, disabled: fellows[0]?.id === movable, run: () => moveRow(movable, -1) },
    {
      label: 'Move down',
      icon: mdiArrowDown,
      disabled: fellows.at(-1)?.id === movable,
      run: () => moveRow(movable, 1),
    },
  ]
  const actions: (Action | false)[] = [
    ...(rowId === null
      ? [change('Change…', id)]
      : [change('Change the whole row…', rowId), change('Change only this one…', id)]),
    mainId === null &&
      !plan.isDraft && {
        label: 'Add a sensitivity analysis…',
        icon: mdiSubdirectoryArrowRight,
        run: () => addSensitivityAnalysis(analysis),
      },
    ...roleActions(analysis).map((action) => ({ ...action, icon: mdiSubdirectoryArrowRight })),
    { label: 'Rename…', icon: mdiPencilOutline, startsGroup: true, run: () => renameLine(line) },
    isMainRow && { label: 'Put under a heading…', icon: mdiFormatTitle, run: () => chooseHeading(analysis) },
    ...(isMainRow || mainId !== null ? moves : []),
    rowId === null && { label: 'Duplicate', icon: mdiContentDuplicate, run: () => duplicateItem('analysis', id) },
    {
      label: deleted === analysis ? 'Delete' : 'Delete the whole row',
      icon: mdiTrashCanOutline,
      startsGroup: true,
      run: () => deleteLine(line),
    },
  ]
  return actions.filter((action) => action !== false)
}

export function actionsOf(line: Line): Action[] {
  const project = useProject()
  const analysis = project.analysis(line.id)
  const actions = !analysis ? [] : line.kind === 'heading' ? headingActions(line) : analysisActions(line, analysis)
  return actions.map((action) => ({ ...action, disabled: action.disabled || project.view.readOnly }))
}
