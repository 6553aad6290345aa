/** The thread on the second core. */
import { type MessagePort, workerData } from 'node:worker_threads'
// Loading the analysis names all the work that can be shared.
import './fit-plan.ts'
import { answerOffers } from '../../common/node/second-core.ts'

answerOffers(workerData as MessagePort)
