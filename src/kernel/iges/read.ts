import type { TopoDS_Shape } from 'opencascade.js'
import { IDENTITY } from '../../geometry/pose.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Imported } from '../kernel.ts'
import { type FullBuild, type Leaf, readLeaves, subShapes } from './xcaf.ts'

/** Gaps up to this many millimetres between surfaces are sewn shut. */
const SEWING_TOLERANCE = 0.01

/** Every line has 80 columns, of which the 73rd names its section: the first is Start or Global, the last Terminate. */
function checkEnvelope(file: Uint8Array): void {
  const text = (bytes: Uint8Array) => new TextDecoder('latin1').decode(bytes)
  if (!/^.{72}[SG][ 0]{6}1/.test(text(file.subarray(0, 200))))
    throw new Refusal('This is not an IGES file: it has no start section.')
  if (!/T[ 0]{6}1\W*$/.test(text(file.subarray(-400))))
    throw new Refusal('This IGES file is cut short: it has no terminate section.')
}

function joined(oc: FullBuild, shapes: readonly TopoDS_Shape[], as: 'compound' | 'solid'): TopoDS_Shape {
  const builder = new oc.TopoDS_Builder()
  const whole = as === 'solid' ? new oc.TopoDS_Solid() : new oc.TopoDS_Compound()
  if (as === 'solid') builder.MakeSolid(whole)
  else builder.MakeCompound(whole)
  for (const shape of shapes) builder.Add(whole, shape)
  return whole
}

/** Makes solids of the faces that close up. A shell inside another becomes its void. */
function sewn(oc: FullBuild, faces: readonly TopoDS_Shape[]): { solids: TopoDS_Shape[]; loose: TopoDS_Shape[] } {
  if (faces.length === 0) return { solids: [], loose: [] }
  const sewing = new oc.BRepBuilderAPI_Sewing(SEWING_TOLERANCE, true, true, true, false)
  for (const face of faces) sewing.Add(face)
  sewing.Perform(new oc.Message_ProgressRange_1())
  const result = sewing.SewedShape()
  // A sphere or a torus is closed by itself, and sewing leaves it without a shell.
  const alone = subShapes(oc, result, 'FACE', 'SHELL').map((face) => {
    const shell = new oc.TopoDS_Shell()
    const builder = new oc.TopoDS_Builder()
    builder.MakeShell(shell)
    builder.Add(shell, face)
    return shell
  })
  const shells = [...subShapes(oc, result, 'SHELL'), ...alone]
  const closed = shells.filter((shell) => oc.BRep_Tool.IsClosed_1(shell))
  const loose = shells.filter((shell) => !closed.includes(shell))
  if (closed.length === 0) return { solids: [], loose }
  const mender = new oc.ShapeFix_Solid_2(oc.TopoDS.Solid_1(joined(oc, closed, 'solid')))
  mender.Perform(new oc.Message_ProgressRange_1())
  return { solids: subShapes(oc, mender.Shape(), 'SOLID'), loose }
}

/** IGES mostly holds loose surfaces. Those of one entity are sewn first, and then all that are left, together. */
function partsOf(oc: FullBuild, leaves: readonly Leaf[]): Leaf[] {
  const facesIn = (shapes: readonly TopoDS_Shape[]) => shapes.flatMap((shape) => subShapes(oc, shape, 'FACE', 'SOLID'))
  const sorted = leaves.map((leaf) => {
    const faces = facesIn([leaf.shape])
    const { solids, loose } = faces.length > 1 ? sewn(oc, faces) : { solids: [], loose: faces }
    return { ...leaf, solids: [...subShapes(oc, leaf.shape, 'SOLID'), ...solids], loose }
  })
  const rest = sewn(oc, facesIn(sorted.flatMap(({ loose }) => loose)))
  const colour = sorted.find(({ loose }) => loose.length > 0)?.colour
  return [
    ...sorted.flatMap((leaf) => leaf.solids.map((shape) => ({ ...leaf, shape }))),
    ...rest.solids.map((shape) => ({ name: 'Part', colour, shape })),
    ...(rest.loose.length > 0 ? [{ name: 'Surfaces', colour, shape: joined(oc, rest.loose, 'compound') }] : []),
  ]
}

/** Each solid becomes a part, and all surfaces that close no solid become one more. */
export async function readIges(file: Uint8Array, load: () => Promise<FullBuild>): Promise<Imported> {
  checkEnvelope(file)
  const oc = await load()
  try {
    const leaves = readLeaves(oc, new oc.IGESCAFControl_Reader_1(), file) ?? []
    const parts = partsOf(oc, leaves).map(({ name, colour, shape }) => {
      oc.BinTools.Write_3(shape, '/brep', new oc.Message_ProgressRange_1())
      return { name, colour, shape: oc.FS.readFile('/brep') }
    })
    if (parts.length === 0) throw new Refusal('This IGES file has no solid or surface that can be read.')
    return { parts, roots: parts.map((_, part) => ({ part, pose: IDENTITY })), warnings: [] }
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('This IGES file is damaged: its geometry cannot be read.')
  }
}
