import { imported, type NamedFile, type Read, type ReadOptions } from '../reading.ts'
import { assemble } from './assemble.ts'
import { glbScene } from './glb.ts'
import { stemOfFile } from './scene.ts'
import { unitlessScene } from './unitless.ts'

async function sceneOf(format: string, file: NamedFile, { unit }: ReadOptions) {
  if (format === '3mf') return (await import('./three-mf.ts')).threeMfScene(file.bytes, stemOfFile(file.name))
  return format === 'glb' ? glbScene(file.bytes, stemOfFile(file.name)) : unitlessScene(file, unit)
}

export const readMesh = async (format: string, file: NamedFile, options: ReadOptions): Promise<Read> =>
  imported(assemble(await sceneOf(format, file, options)))
