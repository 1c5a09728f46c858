import { mkdirSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/command.ts'
import { StepText } from '../support/step-text.ts'
import { openApp } from './app.ts'

function part(name) {
  const step = new StepText()
  step.product(name, [step.block().solid])
  return step.bytes
}

test('an assembly opens from picked files and from a folder, and its names in the encoding that is chosen', async () => {
  const step = new StepText()
  const top = step.product('top')
  for (const [index, path] of ['parts/a.stp', 'parts/b.stp'].entries()) {
    const stub = step.product('stub')
    step.attach(stub, path)
    step.place(top, stub, { frame: step.frame([40 * index, 0, 0]) })
  }
  const folder = scratchFolder()('job')
  mkdirSync(`${folder}/parts`, { recursive: true })
  // One syllable of Korean, which could be many things.
  const files = { 'top.stp': step.bytes, 'parts/a.stp': part('\xC3\xE0'), 'parts/b.stp': part('plate') }
  for (const [path, bytes] of Object.entries(files)) writeFileSync(`${folder}/${path}`, bytes)

  const app = await openApp()
  const press = (name) => app.page.getByRole('button', { name, exact: true }).click()
  await app.open(Object.keys(files).map((path) => `${folder}/${path}`))
  await app.says(/^Opened top.stp.*may be wrong/)
  await press('Choose the encoding')
  await app.picture('encoding')
  await press('Korean')
  await app.says(/^Opened top.stp$/)
  expect((await app.parts()).join()).toMatch(/축.*plate/)

  await app.page.getByRole('tab', { name: 'File' }).first().click()
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), press('Folder')])
  await chooser.setFiles(folder)
  await app.says(/^Opened job/)
  expect((await app.poseOf('plate-1')).position).toEqual([40, 0, 0])
  await app.picture('file-page')
})
