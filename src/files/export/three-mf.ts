import { zipSync } from 'fflate'
import { toMatrix } from '../../geometry/pose-matrix.ts'
import { pointAt } from '../../geometry/vector.ts'
import { colourOf } from '../../model/colours.ts'
import type { Document } from '../../model/document.ts'
import { ZIP_OPTIONS } from '../archive.ts'
import type { Skins, WeldedMesh } from './watertight.ts'
import { type Markup, tag, xmlFile } from './xml.ts'

const MODEL_PATH = '3D/3dmodel.model'
const MATERIALS_ID = 1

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

function meshOf({ positions, indices }: WeldedMesh): Markup {
  const triples = (numbers: Float32Array | Uint32Array, name: string, keys: readonly string[]) =>
    Array.from({ length: numbers.length / 3 }, (_, index) =>
      tag(
        name,
        Object.fromEntries(pointAt(numbers, index).map((value, i) => [keys[i]!, Number(value.toPrecision(9))])),
      ),
    )
  return tag('mesh', {}, [
    tag('vertices', {}, triples(positions, 'vertex', ['x', 'y', 'z'])),
    tag('triangles', {}, triples(indices, 'triangle', ['v1', 'v2', 'v3'])),
  ])
}

/** Each part once, with its name and colour, and a build item for each instance. */
export function writeThreeMf(document: Document, skins: Skins): Uint8Array {
  const parts = Array.from(skins.keys(), (id) => document.parts.get(id)!)
  const objectIds = new Map(parts.map(({ id }, index) => [id, MATERIALS_ID + 1 + index]))
  const materials = parts.map((part) => tag('base', { name: part.name, displaycolor: colourOf(part).toUpperCase() }))
  const objects = parts.map(({ id, name }, pindex) => {
    const skin = skins.get(id)!
    const type = skin.openEdges > 0 ? 'surface' : 'model'
    return tag('object', { id: objectIds.get(id)!, name, type, pid: MATERIALS_ID, pindex }, [meshOf(skin)])
  })
  const items = Array.from(document.instances.values(), ({ part, pose }) => {
    const columns = toMatrix(pose).elements.filter((_, index) => index % 4 < 3)
    const transform = columns.map((value) => Number(value.toFixed(12))).join(' ')
    return tag('item', { objectid: objectIds.get(part)!, transform })
  })
  const model = tag(
    'model',
    { unit: 'millimeter', xmlns: 'http://schemas.microsoft.com/3dmanufacturing/core/2015/02' },
    [
      tag('metadata', { name: 'Application' }, 'Mortise'),
      tag('resources', {}, [tag('basematerials', { id: MATERIALS_ID }, materials), ...objects]),
      tag('build', {}, items),
    ],
  )
  return zipSync(
    {
      '[Content_Types].xml': xmlFile(CONTENT_TYPES),
      '_rels/.rels': xmlFile(RELATIONSHIPS),
      [MODEL_PATH]: xmlFile(model),
    },
    ZIP_OPTIONS,
  )
}
