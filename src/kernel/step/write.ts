import type { TDF_Label, TopoDS_Shape } from 'replicad-opencascadejs'
import { Color } from 'three'
import { IDENTITY } from '../../geometry/pose.ts'
import { faceColourOf } from '../../model/colours.ts'
import type { LengthUnit } from '../../model/document.ts'
import { Refusal } from '../../model/refusal.ts'
import type { ProductNode, ProductTree } from '../kernel.ts'
import { type Scope, writtenBy } from '../scope.ts'
import type { Faces } from '../tessellation.ts'
import { compoundOf, indexShapes, locationOf } from '../topology.ts'
import { encodeString } from './strings.ts'

/** Writes an AP214 assembly, each part once however often it is placed. */
export function writeStep(scope: Scope, { parts, roots }: ProductTree<Faces>, unit: LengthUnit): Uint8Array {
  const { oc, keep } = scope
  const text = (value: string) => keep(new oc.TCollection_ExtendedString(value, true))
  const document = keep(new oc.TDocStd_Document(text('XmlOcaf')))
  const shapes = keep(oc.XCAFDoc_DocumentTool.ShapeTool(keep(document.Main())))
  const colours = keep(oc.XCAFDoc_DocumentTool.ColorTool(keep(document.Main())))
  oc.XCAFDoc_ShapeTool.SetAutoNaming(false)

  // The kernel writes names unescaped. It gets placeholders, which are then replaced by properly escaped text.
  const names: string[] = []
  const name = (label: TDF_Label, value: string) => {
    keep(oc.TDataStd_Name.Set(label, text(`<${names.push(value) - 1}>`)))
    return label
  }

  const paint = (label: TDF_Label, colour: string) => {
    const { r, g, b } = new Color(colour)
    colours.SetColor(label, keep(new oc.Quantity_ColorRGBA(r, g, b, 1)), 'XCAFDoc_ColorSurf')
  }
  const copyOf = (shape: TopoDS_Shape) =>
    keep(keep(new oc.BRepBuilderAPI_Transform(shape, keep(new oc.gp_Trsf()), true, false)).Shape())

  const written = new Set<TopoDS_Shape>()
  const partLabels = parts.map((part) => {
    const label = name(keep(shapes.NewShape()), part.name)
    // The writer takes two parts of one shape for one part, so the later gets a copy.
    const shape = written.has(part.shape.shape) ? copyOf(part.shape.shape) : part.shape.shape
    written.add(shape)
    // Wrapping a shape in a compound keeps the writer from turning its location into an assembly level.
    shapes.SetShape(label, compoundOf(scope, [shape]))
    if (part.colour) paint(label, part.colour)
    for (const [index, face] of (part.faceColours ? indexShapes(scope, shape, 'FACE').shapes : []).entries()) {
      const colour = faceColourOf(part, part.shape.faceIds[index]!)
      if (colour) paint(keep(shapes.AddSubShape(label, face)), colour)
    }
    return label
  })

  const assemble = (title: string, children: readonly ProductNode[]): TDF_Label => {
    const assembly = name(keep(shapes.NewShape()), title)
    for (const child of children) {
      const [label, pose, childName] =
        'part' in child
          ? [partLabels[child.part]!, child.pose, parts[child.part]!.name]
          : [assemble(child.name, child.children), IDENTITY, child.name]
      name(keep(shapes.AddComponent(assembly, label, locationOf(scope, pose))), childName)
    }
    return assembly
  }
  const [only] = roots
  if (roots.length === 1 && only && 'children' in only) assemble(only.name, only.children)
  else assemble('Model', roots)
  shapes.UpdateAssemblies()

  const writer = keep(new oc.STEPCAFControl_Writer())
  oc.Interface_Static.SetCVal('write.step.unit', unit === 'in' ? 'INCH' : 'MM')
  const file = writtenBy(scope, (path) => {
    if (!writer.Perform(document, path, scope.progress()))
      throw new Refusal('The kernel could not write this model as STEP.')
  })
  const named = new TextDecoder()
    .decode(file)
    .replaceAll(/'<(\d+)>'/g, (_, index) => `'${encodeString(names[Number(index)]!)}'`)
  return new TextEncoder().encode(named)
}
