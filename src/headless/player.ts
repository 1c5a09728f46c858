import { resolve } from 'node:path'
import { openFile } from '../commands/files.ts'
import { Editor } from '../editor/editor.ts'
import type { ReadOptions } from '../files/reading.ts'
import type { WriteOptions } from '../files/writers.ts'
import { playScript } from '../script/play.ts'
import { type Report, reportOf } from '../script/report.ts'
import type { ScriptContext } from '../script/step.ts'
import { checkUnmarked } from '../script/strict.ts'
import { load, loadSource, store } from './disk.ts'
import { kernel } from './kernel.ts'

interface PlayerOptions extends Pick<ScriptContext, 'print' | 'warn' | 'strict'> {
  /** What the paths in steps are relative to. */
  readonly folder: string
}

/** Plays scripts on one model, with files from the disk. The command and the library both work through it. */
export class Player {
  private readonly script: ScriptContext

  constructor({ folder, ...options }: PlayerOptions) {
    this.script = {
      ...options,
      editor: new Editor(kernel),
      refused: [],
      load: (path) => load(resolve(folder, path)),
      loadSource: (path) => loadSource(resolve(folder, path)),
      store: (path, bytes) => store(resolve(folder, path), bytes),
    }
  }

  /** The history starts here, so that a script cannot undo the opening. */
  async open(path: string, options?: ReadOptions): Promise<void> {
    const open = openFile(await loadSource(path), options)
    const { warnings = [] } = await this.script.editor.run(async (context) => ({
      ...(await open(context)),
      first: true,
    }))
    for (const warning of warnings) this.script.warn(warning)
  }

  play(source: string): Promise<void> {
    return playScript(source, this.script)
  }

  report(): Report {
    return reportOf(this.script.editor.state, this.script.refused)
  }

  async save(path: string, options?: WriteOptions): Promise<void> {
    const { editor, warn, strict } = this.script
    if (editor.state.activeGrasp) await editor.drop()
    this.script.hand = undefined
    if (strict) checkUnmarked(editor.state.model)
    const { bytes, warnings } = await editor.write(path, options)
    await store(path, bytes)
    for (const warning of warnings) warn(warning)
  }
}
