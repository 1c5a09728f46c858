import type { Matrix4 } from 'three'
import { memoised } from '../../../geometry/memo.ts'
import type { Vec2 } from '../../../geometry/planar.ts'
import { Refusal } from '../../../model/refusal.ts'
import { FILE_UNITS, type FileUnit, type ReadOptions } from '../../reading.ts'
import { type Traced, Tracing } from '../tracing.ts'
import { affine, isPhysical, lengthIn, PIXEL, shift, transformIn, viewBoxOf, viewIn } from './coordinates.ts'
import { lengthsOf, SHAPES, traceShape } from './shapes.ts'
import { stylesBy } from './styles.ts'
import { type SvgElement, treeOf } from './tree.ts'

const GROUPS = new Set(['g', 'a', 'switch', 'svg', 'symbol'])
const NOUNS = new Map(Object.entries({ text: 'text', flowroot: 'text', image: 'images', foreignobject: 'text' }))

/** What an element has from those round it. */
interface Surroundings {
  readonly matrix: Matrix4
  readonly viewport: Vec2
  readonly isVisible: boolean
  readonly within: readonly SvgElement[]
}

/** A long path is as much work as many short ones. */
const costOf = memoised(({ attributes }: SvgElement) => 1 + ([...attributes.values()].join().length >> 5))

/** The page, with its lower left corner at the origin and Y upwards. */
function pageOf(root: SvgElement, unit: FileUnit | undefined) {
  const box = viewBoxOf(root)?.size
  const written = ['width', 'height'].map((name) => root.attributes.get(name))
  const [width, height] = written.map((text) => (text?.endsWith('%') ? undefined : lengthIn(text, 0)))
  const zoom = box && (width ? width / box[0] : height ? height / box[1] : 1)
  const page: Vec2 = [width ?? (box ? zoom! * box[0] : 0), height ?? (box ? zoom! * box[1] : 0)]
  const hasUnit = written.some(isPhysical)
  const pixel = unit && !hasUnit ? FILE_UNITS[unit] : PIXEL
  const { matrix, size } = viewIn(root, page)
  const warnings =
    hasUnit || unit ? [] : ['The drawing gives no physical size, so it was read at 96 pixels to the inch.']
  return { matrix: affine(pixel, 0, 0, -pixel, 0, pixel * page[1]).multiply(matrix), viewport: size, warnings }
}

export function readSvg(bytes: Uint8Array, { unit }: ReadOptions): Traced {
  const { root, byId, css } = treeOf(bytes)
  const { isWhollyRead, ...styles } = stylesBy(css)
  const styleOf = memoised(styles.styleOf)
  const { warnings, ...page } = pageOf(root, unit)
  const tracing = new Tracing()
  if (!isWhollyRead) tracing.warn('Some style rules that hide or move things were not applied.')

  /** `user` is the `use` element that shows this one, and may give it a size. */
  function trace(element: SvgElement, around: Surroundings, user?: SvgElement): void {
    const { name, attributes, children } = element
    tracing.visit(around.within.length, costOf(element))
    if (around.within.includes(element)) throw new Refusal('A "use" in the SVG refers to itself.')
    const isDrawn = SHAPES.has(name) || NOUNS.has(name) || name === 'use' || GROUPS.has(name)
    if (!isDrawn || (name === 'symbol' && !user)) return
    const style = styleOf(element)
    const has = (property: string) => !['none', undefined].includes(style.get(property))
    const visibility = style.get('visibility') ?? 'inherit'
    const isVisible = visibility === 'inherit' ? around.isVisible : visibility === 'visible'
    const isGone = style.get('display') === 'none' || Number.parseFloat(style.get('opacity') ?? '') === 0
    if (isGone || (!isVisible && !GROUPS.has(name) && name !== 'use')) return tracing.leaveOut('hidden items')
    if (NOUNS.has(name)) return tracing.leaveOut(NOUNS.get(name)!)
    if (has('clip-path') || has('mask')) tracing.warn('What is clipped or masked was taken whole.')
    if (has('transform') && /[1-9a-oq-wyz]/.test(style.get('transform-origin') ?? ''))
      throw new Refusal('The SVG uses transform-origin. Save it as plain SVG.')

    let matrix = transformIn(style.get('transform')).premultiply(around.matrix)
    let { viewport } = around
    if (SHAPES.has(name)) return traceShape(tracing, matrix, element, viewport)
    const length = lengthsOf(element, viewport)
    const isViewport = element !== root && (name === 'svg' || name === 'symbol')
    if (isViewport || name === 'use') matrix = matrix.multiply(shift(length('x') ?? 0, length('y') ?? 0))
    if (isViewport) {
      const side = (key: string) => (user && lengthsOf(user, around.viewport)(key)) ?? length(key)
      const view = viewIn(element, [side('width') ?? viewport[0], side('height') ?? viewport[1]])
      matrix = matrix.multiply(view.matrix)
      viewport = view.size
    }
    const inside = { matrix, viewport, isVisible, within: [...around.within, element] }
    if (name === 'use') {
      const href = attributes.get('href') ?? ''
      const target = href.startsWith('#') ? byId.get(href.slice(1)) : undefined
      return target ? trace(target, inside, element) : tracing.leaveOut('items that are not in the file')
    }
    // A switch shows its first child that needs no extension.
    const shown =
      name === 'switch' ? children.filter((child) => !child.attributes.has('requiredextensions')).slice(0, 1) : children
    for (const child of shown) trace(child, inside)
  }

  trace(root, { ...page, isVisible: true, within: [] })
  return tracing.finish(warnings)
}
