/** A fit's notices, as the log has them. */
import type { Notice } from '../../common/notice.ts'
import type { Result } from '../answer/result.ts'
import { isAbout } from '../answer/verdict.ts'
import { fitsOf, type FittedGroup } from './fits.ts'

/** A notice as the log has it, naming its model where there are several. */
function withModelName(group: FittedGroup, notice: Notice): Notice {
  if (!notice.fit || (!group.covariate && !group.bayes)) return notice
  const model = group.bayes ? 'Maximum likelihood fit' : 'Model'
  const which = group.covariate ? ` ${notice.fit === 'basic' ? 'without' : 'with'} the covariate` : ''
  // An entry that comes from the log has its model's name already.
  const name = notice.fit === 'regression' ? 'Adjusted model. ' : `${model}${which}. `
  return notice.message.includes(name) ? notice : { ...notice, message: name + notice.message }
}

/** Unless the macro's output is what was asked for, the troubles of a fit that does not lead are only notes. */
export function forLog({ run, group, answer }: Result, notice: Notice): Notice {
  const isAside = !isAbout(answer, notice) && answer.summaries.length > 0 && run.options.defaults !== 'metadas'
  const named = withModelName(fitsOf(group), notice)
  return isAside ? { ...named, level: 'note', advice: undefined, offer: undefined, severity: undefined } : named
}
