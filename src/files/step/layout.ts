import { Matrix4 } from 'three'
import { groupBy } from '../../geometry/collections.ts'
import { memoised } from '../../geometry/memo.ts'
import type { Pose } from '../../geometry/pose.ts'
import { fromMatrix } from '../../geometry/pose-matrix.ts'
import type { InstanceStyle, Survey, SurveyedProduct } from '../../kernel/step/survey-types.ts'
import { LIMITS } from '../../model/limits.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Member } from './assembly.ts'

/** A product's own shape, mirrored or scaled as some of its instances have it. No pose can do either. */
export interface Variant {
  readonly product: SurveyedProduct
  readonly matrix: Matrix4
}

export interface Use {
  readonly variant: Variant
  readonly pose: Pose
  readonly colour: string | undefined
  /** For a part that has no colour. */
  readonly inherited: string | undefined
  readonly hidden: boolean
}

export interface Branch {
  readonly name: string
  readonly own: Use | undefined
  readonly children: readonly Branch[]
}

/** How a product was reached. */
interface Way {
  readonly matrix: Matrix4
  readonly products: readonly SurveyedProduct[]
  /** The occurrences passed in this file. */
  readonly path: readonly number[]
  /** The style that the files above give to all of this one. */
  readonly imposed: Pick<InstanceStyle, 'colour' | 'hidden'>
}

const stylesByStart = memoised(({ styles }: Survey) => groupBy(styles, ({ path }) => path[0]))

function styleAt({ survey }: Member, product: number, { path, imposed }: Way): Way['imposed'] {
  const styles = path
    .flatMap((id) => stylesByStart(survey).get(id) ?? [])
    .filter((style) => (style.product ?? product) === product && style.path.every((id) => path.includes(id)))
    .sort((a, b) => depthOf(a, path) - depthOf(b, path) || b.path.length - a.path.length)
  const all = [imposed, ...styles]
  return { colour: all.find(({ colour }) => colour)?.colour, hidden: all.some(({ hidden }) => hidden) }
}

/** A style that an assembly sets wins over those of its sub-assemblies. */
const depthOf = (style: InstanceStyle, path: readonly number[]) => path.findIndex((id) => style.path.includes(id))

/** Spells out the tree of instances below some files. */
export function layOut(tops: readonly Member[]): { branches: Branch[]; variants: Variant[] } {
  const variants = new Map<SurveyedProduct, Map<string, Variant>>()
  let count = 0

  function placed(product: SurveyedProduct, { matrix, products }: Way, style: Way['imposed']): Use {
    const signed = Math.cbrt(matrix.determinant())
    const factor = Number(Math.abs(signed).toPrecision(12))
    if (!(factor > 1e-6 && factor < 1e6)) throw new Refusal(`An instance of "${product.name}" is scaled by ${factor}.`)
    const stretch = new Matrix4().makeScale(Math.sign(signed) * factor, factor, factor)
    const known = variants.get(product) ?? variants.set(product, new Map()).get(product)!
    const key = String(stretch.elements[0])
    const own = products.length === 1 && product.alone ? new Matrix4().fromArray(product.alone) : stretch
    const variant = known.get(key) ?? known.set(key, { product, matrix: own }).get(key)!
    const pose = fromMatrix(matrix.clone().multiply(stretch.clone().invert()))
    return {
      variant,
      pose,
      colour: style.colour,
      inherited: products.findLast(({ passedDown }) => passedDown?.colour)?.passedDown?.colour,
      hidden: product.hidden || style.hidden === true || products.some(({ passedDown }) => passedDown?.hidden),
    }
  }

  function branchesOf(member: Member, index: number, above: Way): Branch[] {
    const product = member.survey.products[index]!
    const { name, occurrences, file, exact, mesh } = product
    if (above.products.includes(product)) throw new Refusal(`The assembly ${JSON.stringify(name)} contains itself.`)
    if (above.products.length >= LIMITS.levels)
      throw new Refusal(`The assembly is nested more than ${LIMITS.levels} levels deep.`)
    if (++count > LIMITS.instances) throw new Refusal(`The assembly has more than ${LIMITS.instances} instances.`)
    const way = { ...above, products: [...above.products, product] }
    const style = styleAt(member, index, way)
    const linked = file === undefined ? undefined : member.links.get(file)
    if (linked)
      return linked.survey.roots.flatMap((root) => branchesOf(linked, root, { ...way, path: [], imposed: style }))
    const own = (exact ?? mesh) && placed(product, way, style)
    const children = occurrences.flatMap((occurrence) =>
      branchesOf(member, occurrence.product, {
        ...way,
        matrix: way.matrix.clone().multiply(new Matrix4().fromArray(occurrence.matrix)),
        path: [...way.path, occurrence.id],
      }),
    )
    return [{ name, own, children }]
  }

  const start = { matrix: new Matrix4(), products: [], path: [], imposed: {} }
  const branches = tops.flatMap((top) => top.survey.roots.flatMap((root) => branchesOf(top, root, start)))
  return { branches, variants: [...variants.values()].flatMap((known) => [...known.values()]) }
}
