import { analyse } from '../../../analysis/analyse.ts'
import { attempt } from '../../common/attempt.ts'

export type RefitRequest = Parameters<typeof analyse>[0]

addEventListener('message', ({ data }: MessageEvent<RefitRequest>) => postMessage(attempt(() => analyse(data))))
