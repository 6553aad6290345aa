/** The thread on the second core. */
import { workerData } from 'node:worker_threads'
import { GROUP_FIT } from '../../analysis/analyse.ts'
import { help, type Offer } from '../../common/node/second-core.ts'
import { PLANNED_FIT } from './fit-plan.ts'

help([GROUP_FIT, PLANNED_FIT], workerData as Offer)
