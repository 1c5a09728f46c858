import { zipSync } from 'fflate'
import { toMatrix } from '../../geometry/pose-matrix.ts'
import { sum } from '../../geometry/scalar.ts'
import { colourOf } from '../../model/colours.ts'
import type { Document } from '../../model/document.ts'
import { checkSize } from '../../model/limits.ts'
import { ZIP_OPTIONS } from '../archive.ts'
import { solidsAndSurfaces } from './pieces.ts'
import type { Skins } from './watertight.ts'
import type { Triangles } from './welding.ts'
import { type Markup, tag, xmlFile } from './xml.ts'

const MODEL_PATH = '3D/3dmodel.model'
const MATERIALS_ID = 1
/** What is added to a part's name for each of its objects. */
const LAYERS = ['', ' (surfaces)']
/** About what a triangle and its share of the vertices take as text. */
const TRIANGLE_BYTES = 80

const CONTENT_TYPES = tag('Types', { xmlns: 'http://schemas.openxmlformats.org/package/2006/content-types' }, [
  tag('Default', { Extension: 'rels', ContentType: 'application/vnd.openxmlformats-package.relationships+xml' }),
  tag('Default', { Extension: 'model', ContentType: 'application/vnd.ms-package.3dmanufacturing-3dmodel+xml' }),
])

const RELATIONSHIPS = tag('Relationships', { xmlns: 'http://schemas.openxmlformats.org/package/2006/relationships' }, [
  tag('Relationship', {
    Id: 'model',
    Target: `/${MODEL_PATH}`,
    Type: 'http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel',
  }),
])

/** Written without `tag`, which is too slow for a million rows. Nine figures give a single-precision number back. */
function meshOf({ positions, indices }: Triangles): Markup {
  const rows = (numbers: Float32Array | Uint32Array, row: (at: number) => string): Markup[] => [
    { xml: Array.from({ length: numbers.length / 3 }, (_, index) => row(3 * index)).join('\n') },
  ]
  const figure = (at: number) => Number(positions[at]!.toPrecision(9))
  const vertex = (at: number) => `<vertex x="${figure(at)}" y="${figure(at + 1)}" z="${figure(at + 2)}"/>`
  const triangle = (at: number) => `<triangle v1="${indices[at]}" v2="${indices[at + 1]}" v3="${indices[at + 2]}"/>`
  return tag('mesh', {}, [tag('vertices', {}, rows(positions, vertex)), tag('triangles', {}, rows(indices, triangle))])
}

/** Each part once, with its name and colour, and a build item for each instance. */
export function writeThreeMf(document: Document, skins: Skins) {
  const triangles = sum(Array.from(skins.values(), ({ indices }) => indices.length / 3))
  checkSize('Choose a coarser mesh or fewer parts: unzipped, the 3MF would be', TRIANGLE_BYTES * triangles)
  const parts = Array.from(skins.keys(), (id) => document.parts.get(id)!)
  const materials = parts.map((part) => tag('base', { name: part.name, displaycolor: colourOf(part).toUpperCase() }))
  // Loose surfaces are an object of their own, or a slicer would set about repairing the solid beside them.
  const meshes = Array.from(skins.values(), (skin) => (skin.openEdges > 0 ? solidsAndSurfaces(skin) : [skin]))
  const pindexOf = new Map(parts.map(({ id }, index) => [id, index]))
  const objectId = (pindex: number, layer: number) => MATERIALS_ID + 1 + pindex + layer * parts.length
  // An open mesh should be of type "surface", but PrusaSlicer refuses a whole file that has one.
  const objects = LAYERS.flatMap((suffix, layer) =>
    parts.flatMap(({ name }, pindex) => {
      const mesh = meshes[pindex]![layer]
      const attributes = { id: objectId(pindex, layer), name: name + suffix, type: 'model', pid: MATERIALS_ID, pindex }
      return mesh ? tag('object', attributes, [meshOf(mesh)]) : []
    }),
  )
  const items = LAYERS.flatMap((_suffix, layer) =>
    [...document.instances.values()].flatMap(({ part, pose }) => {
      const pindex = pindexOf.get(part)
      if (pindex === undefined || !meshes[pindex]![layer]) return []
      const columns = toMatrix(pose).elements.filter((_, index) => index % 4 < 3)
      const transform = columns.map((value) => Number(value.toFixed(12))).join(' ')
      return tag('item', { objectid: objectId(pindex, layer), transform })
    }),
  )
  const model = tag(
    'model',
    { unit: 'millimeter', xmlns: 'http://schemas.microsoft.com/3dmanufacturing/core/2015/02' },
    [
      tag('metadata', { name: 'Application' }, 'Mortise'),
      tag('resources', {}, [tag('basematerials', { id: MATERIALS_ID }, materials), ...objects]),
      tag('build', {}, items),
    ],
  )
  const bytes = zipSync(
    {
      '[Content_Types].xml': xmlFile(CONTENT_TYPES),
      '_rels/.rels': xmlFile(RELATIONSHIPS),
      [MODEL_PATH]: xmlFile(model),
    },
    // The usual level takes twice as long, for a file that is barely smaller.
    { ...ZIP_OPTIONS, level: 2 },
  )
  return { bytes, warnings: [] }
}
