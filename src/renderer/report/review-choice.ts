import type { Payload } from '../../contract/requests.ts'

export type ReviewChoice = Omit<Payload<'export.review'>, 'path'>
