/** The fields that many requests have. */
import * as z from 'zod/mini'
import { OPTION_NAMES } from '../analysis/options/options.ts'

export const nothing = z.undefined()
export const id = z.int().check(z.positive())
export const index = z.int().check(z.nonnegative())
export const name = z.string().check(z.trim(), z.minLength(1), z.maxLength(500))
export const path = z.string().check(z.minLength(1), z.maxLength(32_767), z.regex(/^[^\0]*$/))
export const values = z.partialRecord(z.enum(OPTION_NAMES), z.optional(z.union([z.string(), z.array(z.string())])))
