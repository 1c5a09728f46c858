import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Matrix4 } from 'three'
import type { NamedShape } from './named-shape.ts'
import type { Scope } from './scope.ts'
import { indexShapes, transformOf } from './topology.ts'

/** Collects the ids of a new shape's faces, as the kernel's history gives them. */
export class FaceNamer {
  private readonly scope: Scope
  private readonly shape: TopoDS_Shape
  private readonly faces: ReturnType<typeof indexShapes>
  private readonly ids: Set<string>[]

  constructor(scope: Scope, shape: TopoDS_Shape) {
    this.scope = scope
    this.shape = shape
    this.faces = indexShapes(scope, shape, 'FACE')
    this.ids = this.faces.shapes.map(() => new Set())
  }

  /** Names those of `faces` that are in the new shape, and says how many there were. */
  name(faces: readonly TopoDS_Shape[], ids: readonly string[]): number {
    const present = faces.flatMap((face) => this.ids[this.faces.indexOf(face)] ?? [])
    for (const own of present) for (const id of ids) own.add(id)
    return present.length
  }

  /** Passes the ids of an old shape's faces to their `heirs`, and to themselves where they survive. */
  inherit({ shape, faceIds }: NamedShape, heirs: (face: TopoDS_Shape) => TopoDS_Shape[]): number {
    const old = indexShapes(this.scope, shape, 'FACE').shapes
    return old.reduce(
      (count, face, index) => count + (this.name([face], faceIds[index]!) || this.name(heirs(face), faceIds[index]!)),
      0,
    )
  }

  get unnamed(): TopoDS_Shape[] {
    return this.faces.shapes.filter((_, index) => this.ids[index]!.size === 0)
  }

  /**
   * A face with no history gets a name with the result's face count, so an edit loses a reference rather than moving
   * it.
   */
  finish(prefix: string): NamedShape {
    const orphan = (index: number) => [`${prefix}unnamed-${index}-of-${this.ids.length}`]
    return { shape: this.shape, faceIds: this.ids.map((ids, index) => (ids.size > 0 ? [...ids] : orphan(index))) }
  }
}

/** A copy, turned or mirrored, with the same ids. */
export function transformed(scope: Scope, named: NamedShape, matrix: Matrix4): NamedShape {
  const maker = scope.keep(new scope.oc.BRepBuilderAPI_Transform(named.shape, transformOf(scope, matrix), true, false))
  const namer = new FaceNamer(scope, scope.keep(maker.Shape()))
  namer.inherit(named, (face) => [scope.keep(maker.ModifiedShape(face))])
  return namer.finish('')
}
