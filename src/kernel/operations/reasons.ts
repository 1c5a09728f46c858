import { toDegrees, toRadians } from '../../geometry/scalar.ts'
import type { Operation, OperationOf } from '../../model/operation.ts'
import type { Flaw } from '../checks/probes.ts'
import { largestSize } from './largest-size.ts'
import type { Failure } from './ways.ts'

type Sized = OperationOf<'fillet' | 'chamfer' | 'shell' | 'draft'>
/** Whether an operation gives a sound solid. `size` tells one trial from another. */
type Trial = (operation: Operation, size: number) => boolean

const inWords = ({ what, at }: Flaw): string =>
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

function withRemedy(operation: Sized, reason: string, works: Trial | undefined): string {
  const { size, unit, noun, resized } = sizingOf(operation)
  const found = works && largestSize(size, (smaller) => works(resized(smaller), smaller))
  const subject = `${noun} of ${Number(size.toFixed(4))}${unit}`
  if (found?.size === undefined)
    return found?.complete
      ? `${noun} cannot be made here at any size: ${reason}.`
      : `${subject} cannot be made: ${reason}.`
  const remedy = `${found.complete ? 'The most that works is' : 'It works at'} ${found.size}${unit}`
  return `${subject} ${operation.type === 'shell' ? 'do' : 'does'} not fit: ${reason}. ${remedy}.`
}

/** An operation's one size as the designer knows it, and what to call the operation at a size. */
function sizingOf(operation: Sized) {
  switch (operation.type) {
    case 'shell': {
      const resized = (size: number) => ({ ...operation, thickness: Math.sign(operation.thickness) * size })
      return { size: Math.abs(operation.thickness), unit: ' mm', noun: 'Walls', resized }
    }
    case 'draft': {
      const resized = (size: number) => ({ ...operation, angle: Math.sign(operation.angle) * toRadians(size) })
      return { size: Math.abs(toDegrees(operation.angle)), unit: '°', noun: 'A draft', resized }
    }
    default:
      return {
        size: operation.size,
        unit: ' mm',
        noun: `A ${operation.type}`,
        resized: (size: number) => ({ ...operation, size }),
      }
  }
}
