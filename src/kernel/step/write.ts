import type { TDF_Label, TopoDS_Shape } from 'replicad-opencascadejs'
import { Color } from 'three'
import { IDENTITY } from '../../geometry/pose.ts'
import { Refusal } from '../../model/refusal.ts'
import type { ProductNode, ProductTree } from '../kernel.ts'
import { type Scope, writtenBy } from '../scope.ts'
import { compoundOf, locationOf } from '../topology.ts'
import { encodeString } from './strings.ts'

/** Writes an AP214 assembly in millimetres, each part once however often it is placed. */
export function writeStep(scope: Scope, { parts, roots }: ProductTree<TopoDS_Shape>): Uint8Array {
  const { oc, keep } = scope
  const text = (value: string) => keep(new oc.TCollection_ExtendedString(value, true))
  const document = keep(new oc.TDocStd_Document(text('XmlOcaf')))
  const shapes = keep(oc.XCAFDoc_DocumentTool.ShapeTool(keep(document.Main())))
  const colours = keep(oc.XCAFDoc_DocumentTool.ColorTool(keep(document.Main())))
  oc.XCAFDoc_ShapeTool.SetAutoNaming(false)

  // The kernel writes names as raw bytes. It gets stand-ins, which are replaced by properly escaped text.
  const names: string[] = []
  const name = (label: TDF_Label, value: string) => {
    keep(oc.TDataStd_Name.Set(label, text(`<${names.push(value) - 1}>`)))
    return label
  }

  const partLabels = parts.map((part) => {
    const label = name(keep(shapes.NewShape()), part.name)
    // The writer takes two parts of one shape for one part, so the later gets a copy.
    const repeated = parts.find(({ shape }) => shape === part.shape) !== part
    const copy = () =>
      keep(keep(new oc.BRepBuilderAPI_Transform(part.shape, keep(new oc.gp_Trsf()), true, false)).Shape())
    // The wrapper keeps a shape's own location out of the tree.
    shapes.SetShape(label, compoundOf(scope, [repeated ? copy() : part.shape]))
    if (part.colour) {
      const { r, g, b } = new Color(part.colour)
      colours.SetColor(label, keep(new oc.Quantity_ColorRGBA(r, g, b, 1)), 'XCAFDoc_ColorSurf')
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
  const file = writtenBy(scope, (path) => {
    if (!writer.Perform(document, path, scope.progress()))
      throw new Refusal('The kernel could not write this model as STEP.')
  })
  const named = new TextDecoder()
    .decode(file)
    .replaceAll(/'<(\d+)>'/g, (_, index) => `'${encodeString(names[Number(index)]!)}'`)
  return new TextEncoder().encode(named)
}
