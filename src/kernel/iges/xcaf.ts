import type * as Full from 'opencascade.js'
import { commonest } from '../../geometry/collections.ts'

/** The full build of OpenCASCADE. It is used for one file and then dropped whole, so nothing in it is freed singly. */
export type FullBuild = Full.OpenCascadeInstance

/** A part where it stands in the assembly. */
export interface Leaf {
  readonly name: string
  readonly colour: string | undefined
  readonly shape: Full.TopoDS_Shape
}

/** What OpenCASCADE calls a shape that has no name. Such a part goes by its assembly's name. */
export const PLACEHOLDER_NAME = /^(|COMPOUND|SOLID|SHELL|FACE|Open CASCADE.*)$/

type Reader = Pick<Full.IGESCAFControl_Reader, 'Perform_2'>

export function subShapes(
  oc: FullBuild,
  shape: Full.TopoDS_Shape,
  level: 'SOLID' | 'SHELL' | 'FACE',
  outside: 'SOLID' | 'SHELL' | 'SHAPE' = 'SHAPE',
): Full.TopoDS_Shape[] {
  const levelOf = (name: typeof level | typeof outside) =>
    oc.TopAbs_ShapeEnum[`TopAbs_${name}`] as Full.TopAbs_ShapeEnum
  const found: Full.TopoDS_Shape[] = []
  for (
    const explorer = new oc.TopExp_Explorer_2(shape, levelOf(level), levelOf(outside));
    explorer.More();
    explorer.Next()
  )
    found.push(explorer.Current())
  return found
}

function labelsIn(oc: FullBuild, fill: (labels: Full.TDF_LabelSequence) => unknown): Full.TDF_Label[] {
  const labels = new oc.TDF_LabelSequence_1()
  fill(labels)
  return Array.from({ length: labels.Length() }, (_, index) => labels.Value(index + 1))
}

function nameOf(oc: FullBuild, label: Full.TDF_Label): string {
  const found = new oc.Handle_TDF_Attribute_1()
  if (!label.FindAttribute_1(oc.TDataStd_Name.GetID(), found)) return ''
  return new oc.TCollection_AsciiString_13((found.get() as Full.TDataStd_Name).Get(), 0).ToCString().trim()
}

/** Reads a file with one of OpenCASCADE's document readers. Undefined means that the reader refused it. */
export function readLeaves(oc: FullBuild, reader: Reader, file: Uint8Array): Leaf[] | undefined {
  const document = new oc.TDocStd_Document(new oc.TCollection_ExtendedString_1())
  oc.FS.writeFile('/model', file)
  if (!reader.Perform_2('/model', new oc.Handle_TDocStd_Document_2(document), new oc.Message_ProgressRange_1()))
    return undefined
  const colours = oc.XCAFDoc_DocumentTool.ColorTool(document.Main()).get()
  const tool = oc.XCAFDoc_ShapeTool

  const colourOf = (shape: Full.TopoDS_Shape) => {
    const found = new oc.Quantity_Color_1()
    const { XCAFDoc_ColorSurf, XCAFDoc_ColorGen } = oc.XCAFDoc_ColorType
    const has = [XCAFDoc_ColorSurf, XCAFDoc_ColorGen].some((type) =>
      colours.GetColor_7(shape, type as Full.XCAFDoc_ColorType, found),
    )
    return has ? oc.Quantity_Color.ColorToHex(found, true).ToCString().toLowerCase() : undefined
  }
  /** The colour that most faces have: their own, or else that of their solid or of the whole. */
  const mainColourOf = (shape: Full.TopoDS_Shape) => {
    const whole = colourOf(shape)
    const bodies = [...subShapes(oc, shape, 'SOLID'), ...subShapes(oc, shape, 'SHELL', 'SOLID')]
    const faces = (bodies.length > 0 ? bodies : [shape]).flatMap((body) => {
      const colour = colourOf(body) ?? whole
      return subShapes(oc, body, 'FACE').map((face) => colourOf(face) ?? colour)
    })
    return commonest(faces)
  }
  const leavesOf = (label: Full.TDF_Label, location: Full.TopLoc_Location, outer: string): Leaf[] => {
    const referred = new oc.TDF_Label()
    if (tool.GetReferredShape(label, referred))
      return leavesOf(referred, location.Multiplied(tool.GetLocation(label)), outer)
    const own = nameOf(oc, label)
    const name = PLACEHOLDER_NAME.test(own) ? outer : own
    if (tool.IsAssembly(label)) {
      const components = labelsIn(oc, (labels) => tool.GetComponents(label, labels, false))
      return components.flatMap((component) => leavesOf(component, location, name))
    }
    const shape = tool.GetShape_2(label)
    if (subShapes(oc, shape, 'FACE').length === 0) return []
    return [{ name, colour: mainColourOf(shape), shape: shape.Moved(location, false) }]
  }
  const shapes = oc.XCAFDoc_DocumentTool.ShapeTool(document.Main()).get()
  const roots = labelsIn(oc, (labels) => shapes.GetFreeShapes(labels))
  return roots.flatMap((root) => leavesOf(root, new oc.TopLoc_Location_1(), 'Part'))
}
