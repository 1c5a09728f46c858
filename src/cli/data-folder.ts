import { homedir } from 'node:os'
import { join } from 'node:path'

/** Where the command keeps things of one kind for the user. */
export const dataFolder = (kind: 'rooms' | 'certificate'): string =>
  join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'mortise', kind)
