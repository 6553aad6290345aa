import type { GroupDesign } from '../../analysis/answer/design.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { writeCommand, writeMacroCall } from '../../metadas/calls/write.ts'
import { copyText } from '../common/clipboard.ts'
import type { Action } from '../common/overlays.ts'
import { useProject } from '../state/project.ts'

/** The data's own file, unless they were typed or edited: only the project holds those. */
function sourceOf(dataSetId: number | undefined): OptionValues {
  const dataSet = dataSetId === undefined ? undefined : useProject().dataSet(dataSetId)
  return dataSet?.path && dataSet.edits === 0 ? { dtfile: dataSet.path } : { import: 'n', dsname: dataSet?.name }
}

/** `designs` are the models of the analysis's groups. */
export function copyOutActions(values: OptionValues, dataSetId: number | undefined, designs: GroupDesign[]): Action[] {
  const { startup, view } = useProject()
  const source = sourceOf(dataSetId)
  const complete = { ...values, dtfile: '', ...source }
  const shell = startup?.platform === 'win32' ? 'powershell' : 'posix'
  const remark = source.dtfile
    ? ''
    : `. It reads the data from this project${view.path ? '' : ', so save that first'}, with --project.`
  return [
    {
      label: 'Copy as a %metadas call',
      startsGroup: true,
      run: () => copyText(writeMacroCall(complete, designs), `the call${remark}`),
    },
    { label: 'Copy as a dta command', run: () => copyText(writeCommand(complete, shell), `the command${remark}`) },
  ]
}
