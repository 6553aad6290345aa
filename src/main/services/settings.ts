import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod/mini'
import { THEMES } from '../../shared/contract/views.ts'
import { writeFileAtomically } from '../files/write.ts'

/** A setting that is missing or spoilt falls back alone. */
const SCHEMA = z.object({
  theme: z.catch(z.enum(THEMES), 'system'),
  recent: z.catch(z.array(z.string()), []),
  folder: z.catch(z.nullable(z.string()), null),
  window: z.catch(
    z.nullable(z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximised: z.boolean() })),
    null,
  ),
})

export type SettingValues = z.infer<typeof SCHEMA>

/** Conveniences that last from one start to the next. Failing to read or save them never stops the user's work. */
export class Settings {
  values: SettingValues
  readonly #path: string
  #saving = Promise.resolve()

  constructor(home: string) {
    this.#path = join(home, 'settings.json')
    try {
      this.values = SCHEMA.parse(JSON.parse(readFileSync(this.#path, 'utf8')))
    } catch {
      this.values = SCHEMA.parse({})
    }
  }

  /** Takes effect at once, and resolves when it and every earlier change are on disk. */
  change(values: Partial<SettingValues>): Promise<void> {
    this.values = { ...this.values, ...values }
    const save = (): Promise<void> => writeFileAtomically(this.#path, JSON.stringify(this.values, null, 2))
    this.#saving = this.#saving.then(save).catch(() => {})
    return this.#saving
  }

  get saved(): Promise<void> {
    return this.#saving
  }
}
