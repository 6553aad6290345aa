import type { Figure } from '../../../document/plots/figure.ts'
import { type Network, networkFigure } from '../../../document/plots/network.ts'
import { idOf } from '../../answer/names.ts'
import type { Group, Run } from '../../answer/run.ts'

export type { Network }

export function networkDiagram(run: Run, group: Group, network: Network): Figure {
  return networkFigure(idOf(run, group, 'network-diagram'), network)
}
