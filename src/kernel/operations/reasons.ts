import { toDegrees, toRadians } from '../../geometry/scalar.ts'
import type { Operation, OperationOf } from '../../model/operation.ts'
import type { Flaw } from '../checks/probes.ts'
import { largestSize } from './largest-size.ts'
import type { Failure } from './ways.ts'

type Sized = OperationOf<'fillet' | 'chamfer' | 'shell' | 'draft'>
/** Whether an operation gives a sound solid. `size` tells one trial from another. */
type Trial = (operation: Operation, size: number) => boolean

export const inWords = ({ what, at }: Flaw): string =>
  at ? `${what} near (${at.map((value) => Number(value.toFixed(1)) + 0).join(', ')})` : what

/** The message for an operation that failed. Given `works`, it searches for a size that would succeed. */
export function reasonFor(operation: Operation, { flaw, overran }: Failure, works: Trial | undefined): string {
  const reason = flaw ? inWords(flaw) : overran ? 'the kernel takes too long' : undefined
  switch (operation.type) {
    case 'deform':
    case 'sheet':
      return `This shape gives no valid solid${reason ? `: ${reason}` : ''}. Make it gentler, or keep further from its edges.`
    case 'fillet':
    case 'chamfer':
    case 'shell':
    case 'draft':
      return withRemedy(operation, reason ?? 'the kernel finds no valid solid', works)
    default:
      return reason
        ? `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.`
        : 'This gives an invalid solid: some of it may cut or only just touch itself. Change it a little.'
  }
}

const short = (size: number) => `${Number(size.toFixed(4))}`

function withRemedy(operation: Sized, reason: string, works: Trial | undefined): string {
  const { size, unit, noun, resized, written = short } = sizingOf(operation)
  const found = works && largestSize(size, (smaller) => works(resized(smaller), smaller))
  const subject = `${noun} of ${written(size)}${unit}`
  if (found?.size === undefined)
    return found?.complete
      ? `${noun} cannot be made here at any size: ${reason}.`
      : `${subject} cannot be made: ${reason}.`
  const remedy = `${found.complete ? 'The most that works is' : 'It works at'} ${written(found.size)}${unit}`
  return `${subject} ${operation.type === 'shell' ? 'do' : 'does'} not fit: ${reason}. ${remedy}.`
}

/** An operation's size as the designer knows it, and what to call the operation at a size. */
interface Sizing {
  readonly size: number
  readonly unit: string
  readonly noun: string
  readonly resized: (size: number) => Operation
  readonly written?: (size: number) => string
}

const nounFor = ({ type, counterparts }: OperationOf<'fillet' | 'chamfer' | 'draft'>) =>
  counterparts ? `The copies' ${type}` : `A ${type}`

/** A blend of two sizes goes by the larger, and keeps their proportion. */
function blendSizing(blend: OperationOf<'fillet' | 'chamfer'>): Sizing {
  const given = blend.second === undefined ? [blend.size] : [blend.size, blend.second]
  const largest = Math.max(...given)
  const sizesAt = (size: number) =>
    size === largest ? given : given.map((each) => Number(((each * size) / largest).toPrecision(3)))
  return {
    size: largest,
    unit: ' mm',
    noun: nounFor(blend),
    resized: (size) => ({ ...blend, size: sizesAt(size)[0]!, second: sizesAt(size)[1] }),
    written: (size) =>
      sizesAt(size)
        .map(short)
        .join(blend.type === 'fillet' ? ' to ' : ' by '),
  }
}

function sizingOf(operation: Sized): Sizing {
  switch (operation.type) {
    case 'shell': {
      const resized = (size: number) => ({ ...operation, thickness: Math.sign(operation.thickness) * size })
      return { size: Math.abs(operation.thickness), unit: ' mm', noun: 'Walls', resized }
    }
    case 'draft': {
      const resized = (size: number) => ({ ...operation, angle: Math.sign(operation.angle) * toRadians(size) })
      return { size: Math.abs(toDegrees(operation.angle)), unit: '°', noun: nounFor(operation), resized }
    }
    default:
      return blendSizing(operation)
  }
}
