import { Matrix4 } from 'three'
import type { Vec2 } from '../../../geometry/planar.ts'
import { toRadians } from '../../../geometry/scalar.ts'
import { Refusal } from '../../../model/refusal.ts'
import type { SvgElement } from './tree.ts'

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi
const LENGTH = new RegExp(`^(${NUMBER.source})\\s*([a-z%]*)$`, 'i')

/** In millimetres, at 96 to the inch. */
export const PIXEL = 25.4 / 96
const PHYSICAL = new Map(Object.entries({ mm: 1, cm: 10, q: 0.25, in: 25.4, pt: 25.4 / 72, pc: 25.4 / 6 }))

export const unreadable = (what: string, text: string): Refusal =>
  new Refusal(`The SVG has ${what} that cannot be read: "${text.slice(0, 40).replaceAll(/\s+/g, ' ')}".`)

export function numbersIn(text: string): number[] {
  if (/[^\s,]/.test(text.replaceAll(NUMBER, ''))) throw unreadable('numbers', text)
  return (text.match(NUMBER) ?? []).map(Number)
}

const unitOf = (text = '') => LENGTH.exec(text)?.[2]!.toLowerCase()
export const isPhysical = (text?: string): boolean => PHYSICAL.has(unitOf(text) ?? '')

/** In user units. A percentage is of `whole`. */
export function lengthIn(text: string | undefined, whole: number): number | undefined {
  if (!text || text === 'auto') return undefined
  const unit = unitOf(text) ?? 'none'
  const factor = ['', 'px'].includes(unit) ? 1 : unit === '%' ? whole / 100 : PHYSICAL.get(unit)! / PIXEL
  if (Number.isNaN(factor)) throw unreadable('a length', text)
  return Number.parseFloat(text) * factor
}

export const affine = (a: number, b: number, c: number, d: number, e: number, f: number): Matrix4 =>
  new Matrix4().set(a, c, 0, e, b, d, 0, f, 0, 0, 1, 0, 0, 0, 0, 1)

export const shift = (x: number, y: number): Matrix4 => affine(1, 0, 0, 1, x, y)

function stepOf(name: string, values: readonly number[]): Matrix4 | undefined {
  const [a = 0, b, c = 0] = values
  switch (`${name} ${values.length}`) {
    case 'matrix 6':
      return affine(...(values as Parameters<typeof affine>))
    case 'translate 1':
    case 'translate 2':
      return shift(a, b ?? 0)
    case 'scale 1':
    case 'scale 2':
      return affine(a, 0, 0, b ?? a, 0, 0)
    case 'rotate 1':
    case 'rotate 3':
      return shift(b ?? 0, c)
        .multiply(new Matrix4().makeRotationZ(toRadians(a)))
        .multiply(shift(-(b ?? 0), -c))
    case 'skewx 1':
      return affine(1, 0, Math.tan(toRadians(a)), 1, 0, 0)
    case 'skewy 1':
      return affine(1, Math.tan(toRadians(a)), 0, 1, 0, 0)
    default:
      return undefined
  }
}

/** A list of transforms in lower case, as an attribute or as CSS. */
export function transformIn(text = ''): Matrix4 {
  const matrix = new Matrix4()
  for (const call of text === 'none' ? [] : text.split(')')) {
    if (!/[^\s,]/.test(call)) continue
    const [name, values = ''] = call.split('(')
    const step = stepOf(name!.replaceAll(/[\s,]/g, ''), numbersIn(values.replaceAll(/px|deg/g, '')))
    if (!step) throw unreadable('a transform', text)
    matrix.multiply(step)
  }
  return matrix
}

export function viewBoxOf({ attributes }: SvgElement): { corner: Vec2; size: Vec2 } | undefined {
  const text = attributes.get('viewbox')
  if (!text) return undefined
  const [x, y, width, height, ...more] = numbersIn(text)
  if (!(width! > 0 && height! > 0) || more.length > 0) throw unreadable('a viewBox', text)
  return { corner: [x!, y!], size: [width!, height!] }
}

/** Fits an element's view box into a viewport, as its preserveAspectRatio says. */
export function viewIn(element: SvgElement, [width, height]: Vec2): { matrix: Matrix4; size: Vec2 } {
  const box = viewBoxOf(element)
  if (!box) return { matrix: new Matrix4(), size: [width, height] }
  const { corner, size } = box
  const rule = element.attributes.get('preserveaspectratio')?.toLowerCase() ?? ''
  const stretch: Vec2 = [width / size[0], height / size[1]]
  const even = (rule.includes('slice') ? Math.max : Math.min)(...stretch)
  const [x, y] = rule.includes('none') ? stretch : [even, even]
  const share = (axis: string) => (rule.includes(`${axis}min`) ? 0 : rule.includes(`${axis}max`) ? 1 : 0.5)
  const matrix = affine(x, 0, 0, y, share('x') * (width - x * size[0]), share('y') * (height - y * size[1]))
  return { matrix: matrix.multiply(shift(-corner[0], -corner[1])), size }
}
