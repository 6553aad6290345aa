import type { OptionValues } from '../../analysis/options/spec.ts'
import type { Payload } from '../../contract/requests.ts'
import { client } from '../client.ts'
import { useNavigation } from '../state/navigation.ts'

interface Example extends Payload<'data.addExample'> {
  name: string

  values: OptionValues
}

const EXAMPLES = {
  /** The first analysis of the MetaDAS guide, with its model and the output that it prints. */
  guide: {
    file: 'galactomannan.csv',
    name: 'Worked example',
    values: {
      test: 'Platelia - cutoff 1.0',
      method: 'h',
      predict: 'y',
      bothmodels: 'y',
      checkmod: 'y',
    },
  },
  pairedTests: {
    file: 'simulated-paired-tests.csv',
    name: 'Simulated paired tests',
    values: { covariate: 'Test', mtitle: 'A simulated example of paired tests' },
  },
  thresholds: {
    file: 'simulated-thresholds.csv',
    name: 'Simulated example',
    values: { threshold: 'Threshold', mtitle: 'A simulated example of several thresholds' },
  },
} satisfies Record<string, Example>

export async function openExample(which: keyof typeof EXAMPLES = 'guide'): Promise<void> {
  const { file, name, values }: Example = EXAMPLES[which]
  const { id: dataSetId } = await client.request('data.addExample', { file })
  const { id } = await client.request('analysis.create', { dataSetId, name, values })
  useNavigation().show({ kind: 'analysis', id })
}
