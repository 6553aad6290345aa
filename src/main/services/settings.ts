import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import * as z from 'zod/mini'
import { writeFileAtomically } from '../../common/node/write.ts'
import { THEMES } from '../../contract/views.ts'

/** A setting that is missing or spoilt falls back alone. */
const SCHEMA = z.object({
  theme: z.catch(z.enum(THEMES), 'system'),
  optionNames: z.catch(z.boolean(), false),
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

  constructor(home: string) {
    this.#path = join(home, 'settings.json')
    try {
      this.values = SCHEMA.parse(JSON.parse(readFileSync(this.#path, 'utf8')))
    } catch {
      this.values = SCHEMA.parse({})
    }
  }

  change(values: Partial<SettingValues>): void {
    const before = this.values
    this.values = { ...before, ...values }
    if (isDeepStrictEqual(before, this.values)) return
    try {
      writeFileAtomically(this.#path, JSON.stringify(this.values, null, 2))
    } catch {
      // The change still holds until the application is closed.
    }
  }
}
