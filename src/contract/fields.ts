/** The fields that many requests have. */
import * as z from 'zod/mini'
import { OPTION_NAMES } from '../analysis/options/options.ts'

export const nothing = z.undefined()
export const id = z.int().check(z.positive())
export const index = z.int().check(z.nonnegative())
export const name = z.string().check(z.trim(), z.minLength(1), z.maxLength(500))
export const path = z.string().check(z.minLength(1), z.maxLength(32_767), z.regex(/^[^\0]*$/))
/**
 * A file that is not our own unedited output gets the code `would-replace`, until the user has answered: true replaces it,
 * and false keeps it under another name.
 */
export const replace = z.optional(z.boolean())
export const values = z.partialRecord(z.enum(OPTION_NAMES), z.optional(z.union([z.string(), z.array(z.string())])))
