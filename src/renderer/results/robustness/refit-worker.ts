import { analyse } from '../../../analysis/analyse.ts'
import { answerTasks } from '../../../common/task-thread.ts'

addEventListener('message', ({ data }) => void answerTasks(() => ({ analyse }), postMessage)(data))
