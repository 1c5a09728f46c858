import { useFrame, useThree } from '@react-three/fiber'
import { useEffect, useLayoutEffect, useMemo } from 'react'
import { MOUSE, type PerspectiveCamera, Vector3 } from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { centreOf, diagonalOf } from '../geometry/box.ts'
import { lift } from '../geometry/planar.ts'
import { toRadians } from '../geometry/scalar.ts'
import { LONGEST_FRAME_MS } from '../manipulation/hand.ts'
import { useApp, useStudio } from '../scene/context.ts'
import { worldFrameOf } from '../studio/aiming/aim.ts'
import { sketchedExtentOf } from '../studio/sketched-extent.ts'
import { actionOf } from './keys.ts'
import { Mouse, PIXELS_PER_HAND_MILLIMETRE } from './mouse.ts'

const VIEW_DIRECTION = new Vector3(0.45, 0.62, 1).normalize()
const BUTTONS = { LEFT: MOUSE.ROTATE, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN }

/** Shows without perspective what the camera sees at its focus. One camera serves both, so the view never jumps. */
function flatten(camera: PerspectiveCamera): void {
  const top = camera.focus * Math.tan(toRadians(camera.fov / 2))
  const right = top * camera.aspect
  camera.projectionMatrix.makeOrthographic(-right, right, top, -top, -camera.far / 4, camera.far / 4)
  camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert()
}

/** Orbiting, and the mouse and keys, while no headset is in use. */
export function Viewport({ camera }: { camera: PerspectiveCamera }) {
  const { studio, stage } = useApp()
  const canvas = useThree((state) => state.gl.domElement)
  const framing = useStudio((state) => state.view.framing)
  const sketch = useStudio(({ selection: { open } }) => (open?.type === 'sketch' ? open.id : undefined))
  const orbit = useMemo(
    () => Object.assign(new OrbitControls(camera), { zoomToCursor: true, mouseButtons: BUTTONS }),
    [camera],
  )
  const mouse = useMemo(() => new Mouse(studio, stage, camera, canvas), [studio, stage, camera, canvas])

  useLayoutEffect(() => {
    const box = sketchedExtentOf(studio.editor.state.preview ?? studio.editor.state.model, studio.selection.sketch?.id)
    const halfAngle = Math.atan(Math.tan(toRadians(camera.fov / 2)) * Math.min(1, camera.aspect))
    stage.place([0, 0, 0], new Vector3(), 0, 1)
    orbit.target.copy(stage.pointInRoom(centreOf(box)))
    const direction = framing.from ? stage.pointInRoom(framing.from).normalize() : VIEW_DIRECTION
    camera.position.copy(orbit.target).addScaledVector(direction, (0.00058 * diagonalOf(box)) / Math.sin(halfAngle))
    orbit.update()
  }, [framing, studio, stage, camera, orbit])

  // A sketch is drawn face on, and the view returns when it is closed.
  useLayoutEffect(() => {
    if (sketch === undefined || !studio.selection.sketch) return undefined
    const frame = worldFrameOf(studio.editor.state.model.document, studio.selection.sketch)
    const before = camera.position.clone().sub(orbit.target)
    // Leaning a hair towards the sketch's bottom keeps it upright when it is seen from straight above.
    const towards = stage.pointInRoom(lift(frame, [0, -1e-3], 1)).sub(stage.pointInRoom(frame.position))
    const lookFrom = (offset: Vector3) => {
      camera.position.copy(orbit.target).add(offset)
      orbit.update()
    }
    lookFrom(towards.setLength(before.length()))
    return () => lookFrom(before)
  }, [sketch, studio, stage, camera, orbit])

  useEffect(() => {
    const listening = new AbortController()
    const { signal } = listening
    // Heard while capturing, and so before the orbit hears of it.
    const first = { signal, capture: true }
    let rightPress: PointerEvent | undefined
    canvas.addEventListener(
      'pointerdown',
      (event) => {
        rightPress = event.button === 2 ? event : undefined
        // A second finger is for the view.
        if (!event.isPrimary) return mouse.cancel()
        if (event.button !== 0 || !mouse.down(event)) return
        event.stopImmediatePropagation()
        canvas.setPointerCapture(event.pointerId)
      },
      first,
    )
    canvas.addEventListener(
      'wheel',
      (event) => {
        // The orbit finds the point to zoom towards by perspective.
        if (!mouse.activeGrasp) return camera.updateProjectionMatrix()
        event.stopImmediatePropagation()
        event.preventDefault()
        mouse.wheel(-Math.sign(event.deltaY))
      },
      { ...first, passive: false },
    )
    canvas.addEventListener('pointermove', (event) => mouse.move(event), { signal })
    canvas.addEventListener(
      'pointerup',
      (event) => (rightPress && event.button === 2 ? mouse.rightClick(rightPress, event) : mouse.up()),
      { signal },
    )
    canvas.addEventListener('pointerleave', () => mouse.leave(), { signal })
    canvas.addEventListener('pointercancel', () => mouse.cancel(), { signal })
    window.addEventListener('blur', () => mouse.cancel(), { signal })
    window.addEventListener('keyup', (event) => (mouse.suspended = event.altKey), { signal })
    window.addEventListener(
      'keydown',
      (event) => {
        mouse.suspended = event.altKey
        const action = actionOf(event, studio, mouse)
        if (action || (event.altKey && mouse.activeGrasp)) event.preventDefault()
        if (action) studio.attempt(action)
      },
      { signal },
    )
    orbit.connect(canvas)
    orbit.listenToKeyEvents(canvas)
    Object.assign(canvas, {
      tabIndex: 0,
      role: 'img',
      ariaLabel: 'The model. Arrow keys pan, and with Shift they orbit.',
    })
    return () => {
      listening.abort()
      orbit.disconnect()
      mouse.cancel()
    }
  }, [canvas, camera, mouse, orbit, studio])

  useFrame(({ size }, seconds) => {
    const metres = camera.position.distanceTo(orbit.target)
    Object.assign(camera, { near: metres / 50, far: metres * 100, focus: metres, aspect: size.width / size.height })
    camera.updateProjectionMatrix()
    if (studio.state.preferences.orthographic && studio.state.view.stereo === 'off') flatten(camera)
    camera.updateMatrixWorld()
    stage.handScale = (PIXELS_PER_HAND_MILLIMETRE * 2000 * metres * Math.tan(toRadians(camera.fov / 2))) / size.height
    mouse.update(Math.min(1000 * seconds, LONGEST_FRAME_MS))
  }, -1)
  return null
}
