import {
  mdiChartBellCurve,
  mdiCodeBraces,
  mdiFileTableOutline,
  mdiFlaskOutline,
  mdiScaleBalance,
  mdiTableEdit,
} from '@mdi/js'
import { importCall, openData, typeData } from '../actions/data.ts'
import { openExample } from '../actions/examples.ts'
import type { Action } from '../common/overlays.ts'

/** The ways in which data come into a project. */
export const STARTS: (Action & { icon: string; hint: string })[] = [
  {
    label: 'Open a data file',
    hint: 'A RevMan review or export, an Excel workbook, or CSV. Or drop it anywhere in this window.',
    icon: mdiFileTableOutline,
    run: () => openData(),
  },
  {
    label: 'Type or paste data',
    hint: 'Enter the 2×2 tables, or paste them from Excel.',
    icon: mdiTableEdit,
    run: typeData,
  },
  {
    label: 'Import a MetaDAS call',
    hint: 'Fill the wizard from a SAS program.',
    icon: mdiCodeBraces,
    run: () => importCall(),
  },
  {
    label: 'Try the example',
    hint: 'Galactomannan, from the MetaDAS guide.',
    icon: mdiFlaskOutline,
    run: () => openExample(),
  },
  {
    label: 'Try paired tests',
    hint: 'Simulated studies, to find the better test.',
    icon: mdiScaleBalance,
    run: () => openExample('pairedTests'),
  },
  {
    label: 'Try several thresholds',
    hint: 'Simulated studies, to find the best cut-off.',
    icon: mdiChartBellCurve,
    run: () => openExample('thresholds'),
  },
]
