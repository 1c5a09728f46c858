import { z } from 'zod'
import { reference, shaping } from './fields.ts'

export const DIRECT_SCHEMAS = [z.object({ ...shaping, type: z.literal('push'), face: reference })] as const
