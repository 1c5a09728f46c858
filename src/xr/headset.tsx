import { useFrame, useThree } from '@react-three/fiber'
import { useEffect, useMemo, useRef } from 'react'
import {
  CylinderGeometry,
  Group,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  type PerspectiveCamera,
  SphereGeometry,
} from 'three'
import { useApp } from '../scene/context.ts'
import { Label } from '../scene/label.ts'
import { Pool } from '../scene/pool.ts'
import { THEME } from '../scene/theme.ts'
import { placeBench } from './bench-placement.ts'
import { Hands } from './hands.ts'
import { WristMenu } from './wrist-menu.ts'

const BEAM = new CylinderGeometry(0.0007, 0.0007, 1, 6).rotateX(Math.PI / 2).translate(0, 0, -0.5)
const SPOT = new SphereGeometry(0.003, 12, 8)
/** A frame that comes very late must not count as a long hold. */
const LONGEST_FRAME_MS = 100

/** The rays and touch points of the hands, and what the studio is asking, beside the hand that will answer. */
class HandCues extends Group {
  private readonly marks = new Pool(this, () =>
    Object.assign(new Mesh(BEAM, new MeshBasicMaterial({ transparent: true, depthTest: false })), { renderOrder: 40 }),
  )
  private readonly labels = new Pool(this, () => new Label())

  update(hands: Hands, prompt: string | undefined): void {
    const mark = (shape: typeof BEAM | typeof SPOT, strong: boolean) => {
      const mesh = this.marks.take() as Mesh<typeof shape, MeshBasicMaterial>
      mesh.geometry = shape
      mesh.scale.setScalar(1)
      mesh.material.color.set(strong ? THEME.accent : THEME.muted)
      mesh.material.opacity = strong ? 0.9 : 0.4
      return mesh
    }
    for (const controller of [hands.left, hands.right])
      if (controller.tracked) mark(SPOT, false).position.copy(controller.tip)
    for (const [{ matrix, tip }, { length, onTarget }] of hands.rays) {
      const beam = mark(BEAM, onTarget)
      matrix.decompose(beam.position, beam.quaternion, beam.scale)
      beam.scale.z = length
      if (onTarget) mark(SPOT, true).position.set(0, 0, -length).applyMatrix4(matrix)
      if (prompt === undefined) continue
      const label = this.labels.take()
      label.position.copy(tip).y += 0.05
      label.show(prompt, THEME.ink, 0.015)
    }
    this.marks.finish()
    this.labels.finish()
  }
}

/** Everything that exists only while a session runs: the hands, the wrist menu and the floor. */
export function Headset({ session, camera }: { session: XRSession; camera: PerspectiveCamera }) {
  const { studio, stage } = useApp()
  const gl = useThree((state) => state.gl)
  const { menu, hands, cues } = useMemo(() => {
    const wristMenu = new WristMenu(studio)
    return { menu: wristMenu, hands: new Hands(studio, stage, wristMenu), cues: new HandCues() }
  }, [studio, stage])
  const framed = useRef(-1)

  useEffect(() => {
    // The session takes its depth range from the page's camera.
    Object.assign(camera, { near: 0.02, far: 50 })
    menu.hasSystemKeyboard = session.isSystemKeyboardSupported ?? false
    const space = gl.xr.getReferenceSpace()
    const letGo = () => hands.letGo()
    // Recentring moves the room under the hand, often with no word of how far.
    const recentre = () => {
      letGo()
      framed.current = -1
    }
    session.addEventListener('visibilitychange', letGo)
    space?.addEventListener('reset', recentre)
    return () => {
      letGo()
      session.removeEventListener('visibilitychange', letGo)
      space?.removeEventListener('reset', recentre)
    }
  }, [gl, session, camera, hands, menu])

  useFrame((_, seconds, frame) => {
    const space = gl.xr.getReferenceSpace()
    const head = space && frame?.getViewerPose(space)
    if (!space || !frame || !head) return
    if (framed.current !== studio.state.framings)
      placeBench(stage, studio.editor.state.model.system, new Matrix4().fromArray(head.transform.matrix))
    framed.current = studio.state.framings
    hands.update(frame, space, Math.min(1000 * seconds, LONGEST_FRAME_MS))
    const { prompt, notice } = studio.state
    cues.update(hands, prompt?.message ?? (notice?.urgent ? notice.text : undefined))
  }, -1)

  return (
    <>
      <primitive object={menu} />
      <primitive object={cues} />
      <mesh rotation-x={-Math.PI / 2} renderOrder={-3}>
        <circleGeometry args={[3, 48]} />
        <meshBasicMaterial color={THEME.floor} />
      </mesh>
    </>
  )
}
