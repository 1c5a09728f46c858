// Has PrusaSlicer load the 3MF and the STL of each model in a folder, by default the sample files. It needs a build.
//   node scripts/check-slicer.mjs [FOLDER [DEFLECTION]]
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { hasSlicer, slicedObjects } from './slicer.mjs'

const [folder = join(process.env.MORTISE_SHARED ?? '../shared', 'step'), deflection] = process.argv.slice(2)
const options = { deflection: deflection && Number(deflection) }
/** The facets of a thin pin or wall take this share from its volume. */
const VOLUME_SHARE = 0.03

/**
 * The slicer lists each object once, in the order of the build items, and then its further instances. The items are
 * those of the parts, and then those of their loose surfaces.
 */
function contentsOf(path, all) {
  const model = strFromU8(unzipSync(readFileSync(path))['3D/3dmodel.model'])
  const ids = Array.from(model.matchAll(/<item objectid="(\d+)"/g), ([, id]) => id)
  if (ids.length < all.length) throw new Error(`${all.length} parts became ${ids.length} items`)
  const materialOf = (id) => new RegExp(`<object id="${id}"[^>]* pindex="(\\d+)"`).exec(model)[1]
  const loose = new Set(ids.slice(all.length).map(materialOf))
  return {
    items: ids.length,
    parts: [...new Set(ids.slice(0, all.length))].map((id) => all[ids.indexOf(id)]),
    withoutSurfaces: all.filter((_, index) => !loose.has(materialOf(ids[index]))),
  }
}

async function verdictOn(file, scratch) {
  const { openModel } = await import('../dist/node/headless.js')
  const model = await openModel(file)
  const [threeMf, stl] = ['model.3mf', 'model.stl'].map((name) => join(scratch, name))
  await model.save(threeMf, options)
  const [{ items, parts, withoutSurfaces }, objects] = [
    contentsOf(threeMf, model.report().parts),
    slicedObjects(threeMf),
  ]
  if (objects.length !== items) throw new Error(`${objects.length} of ${items} items were loaded`)
  const isSolid = ({ valid, volume }) => valid && volume > 0
  const faults = parts.flatMap((part, index) => {
    const { repairs, volume } = objects[index]
    const isOff = Math.abs(volume - part.volume) > VOLUME_SHARE * part.volume
    const found = [...repairs, ...(isOff ? [`volume ${volume}, not ${part.volume}`] : [])]
    return isSolid(part) && found.length > 0 ? [`${part.id}: ${found.join(', ')}`] : []
  })
  const solids = withoutSurfaces.filter(isSolid).map(({ id }) => id)
  if (solids.length > 0) {
    await model.save(stl, { ...options, only: solids })
    faults.push(...slicedObjects(stl).flatMap(({ repairs }) => repairs.map((repair) => `STL: ${repair}`)))
  }
  const warnings = new Set(model.warnings.filter((warning) => /mesh|STL/.test(warning)))
  return { faults, notes: [`${parts.filter(isSolid).length} of ${parts.length} objects are valid solids`, ...warnings] }
}

if (!existsSync(folder)) console.log(`Skipped the slicer check: ${folder} is not here.`)
else if (!hasSlicer()) console.log('Skipped the slicer check: prusa-slicer is not installed.')
else {
  const scratch = mkdtempSync(join(tmpdir(), 'mortise-slicer-'))
  for (const name of readdirSync(folder).filter((each) => /\.(step|stp|mortise)$/i.test(each))) {
    const failed = (error) => ({ faults: [error.message], notes: [] })
    const { faults, notes } = await verdictOn(join(folder, name), scratch).catch(failed)
    console.log(`${faults.length > 0 ? 'FAIL' : 'ok  '} ${name}: ${[...faults, ...notes].join('\n       ')}`)
    if (faults.length > 0) process.exitCode = 1
  }
  rmSync(scratch, { recursive: true })
}
