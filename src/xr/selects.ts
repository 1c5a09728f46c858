import { Matrix4 } from 'three'
import { isTransient } from './source-kind.ts'

/** One pinch or pull of a trigger, as the runtime tells of it. */
export class Select {
  readonly source: XRInputSource
  /** Poses in the room, which only a transient pointer's select keeps. They outlast its source. */
  readonly ray = new Matrix4()
  readonly grip = new Matrix4()
  posed = false
  ended = false
  /** Whether a frame has read it. */
  seen = false

  constructor(source: XRInputSource) {
    this.source = source
  }

  follow(frame: XRFrame, space: XRReferenceSpace): void {
    const { targetRaySpace, gripSpace } = this.source
    const ray = frame.getPose(targetRaySpace, space)
    const grip = frame.getPose(gripSpace ?? targetRaySpace, space)
    if (!ray || !grip) return
    this.ray.fromArray(ray.transform.matrix)
    this.grip.fromArray(grip.transform.matrix)
    this.posed = true
  }
}

/** A transient pointer need not say which hand made it. It acts as the main hand, unless another is doing so. */
export type Role = 'main' | 'off'

/** Keeps each select until a frame has read it, so that one which begins and ends between two frames still counts. */
export class Selects {
  /** Whether the last select was a transient pointer's. */
  areTransient = false
  private readonly queues = new Map<XRInputSource | Role, Select[]>()

  /** Gives the way to stop listening. */
  listen(session: XRSession, space: () => XRReferenceSpace | null): () => void {
    const begin = ({ inputSource, frame }: XRInputSourceEvent) => this.begin(inputSource, frame, space())
    const end = ({ inputSource }: XRInputSourceEvent) => this.end(inputSource)
    const remove = ({ removed }: XRInputSourcesChangeEvent) => {
      for (const source of removed) {
        this.end(source)
        this.queues.delete(source)
      }
    }
    const listening = new AbortController()
    session.addEventListener('selectstart', begin, { signal: listening.signal })
    session.addEventListener('selectend', end, { signal: listening.signal })
    session.addEventListener('inputsourceschange', remove, { signal: listening.signal })
    return () => listening.abort()
  }

  /** A lasting source's select in this frame. */
  of(source: XRInputSource): Select | undefined {
    const select = this.current(source)
    if (select) select.seen = true
    return select
  }

  /** A transient pointer's select in this frame, once it has a pose. */
  pointerAs(role: Role, frame: XRFrame, space: XRReferenceSpace): Select | undefined {
    const select = this.current(role)
    if (!select) return undefined
    // Its first frame keeps the pose of its start: the ray was along the gaze then, and has followed the hand since.
    if (!select.ended && (select.seen || !select.posed)) select.follow(frame, space)
    select.seen = select.posed || select.ended
    return select.posed ? select : undefined
  }

  /** Call once in a frame. It leaves an empty frame between two selects, so that each is a separate press. */
  private current(owner: XRInputSource | Role): Select | undefined {
    const queue = this.queues.get(owner)
    if (!queue?.[0]?.ended || !queue[0].seen) return queue?.[0]
    queue.shift()
    return undefined
  }

  private begin(source: XRInputSource, frame: XRFrame, space: XRReferenceSpace | null): void {
    const select = new Select(source)
    this.areTransient = isTransient(source)
    if (this.areTransient && space) select.follow(frame, space)
    const role = this.queues.get('main')?.some(({ ended }) => !ended) ? 'off' : 'main'
    const owner = this.areTransient ? role : source
    this.queues.set(owner, [...(this.queues.get(owner) ?? []), select])
  }

  private end(source: XRInputSource): void {
    for (const queue of this.queues.values()) for (const select of queue) select.ended ||= select.source === source
  }
}
