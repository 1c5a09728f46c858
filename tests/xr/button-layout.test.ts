import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { layoutOf } from '../../src/xr/button-layout.ts'

/** A gamepad as the WebXR registry describes it, with one component pressed at `[x, y]`. */
function gamepadOf(profile: string, pressed: string, [x, y] = [0, 0]) {
  const { layouts } = JSON.parse(
    readFileSync(`node_modules/@webxr-input-profiles/assets/dist/profiles/${profile}/profile.json`, 'utf8'),
  )
  const { components } = layouts.right
  const count = 1 + Math.max(...Object.values(components).map(({ gamepadIndices }) => gamepadIndices.button ?? 0))
  const { button, xAxis, yAxis } = components[pressed].gamepadIndices
  return {
    buttons: Array.from({ length: count }, (_, index) => ({ pressed: index === button })),
    axes: [0, 1, 2, 3].map((index) => (index === xAxis ? x : index === yAxis ? y : 0)),
  }
}

test.each([
  ['meta-quest-touch-plus', 'xr-standard-trigger', undefined, ['trigger'], 0],
  ['meta-quest-touch-plus', 'a-button', undefined, ['lower'], 0],
  ['meta-quest-touch-plus', 'b-button', undefined, ['upper'], 0],
  ['meta-quest-touch-plus', 'xr-standard-thumbstick', [0, -1], [], 1],
  ['valve-index', 'xr-standard-squeeze', undefined, ['grip'], 0],
  ['valve-index', 'a-button', undefined, ['lower'], 0],
  ['valve-index', 'xr-standard-thumbstick', undefined, ['upper'], 0],
  ['valve-index', 'xr-standard-touchpad', [0, -1], [], 0],
  ['htc-vive', 'xr-standard-squeeze', undefined, ['grip'], 0],
  ['htc-vive', 'xr-standard-touchpad', [-0.8, 0.2], ['lower'], 0],
  ['htc-vive', 'xr-standard-touchpad', [0.8, 0.2], ['upper'], 0],
  ['htc-vive', 'xr-standard-touchpad', [0.1, 0.9], [], -1],
])('on a %s, %s at %s is %s', (profile, component, at, buttons, stick) => {
  const pad = gamepadOf(profile, component, at)
  const layout = layoutOf(pad)
  expect(['trigger', 'grip', 'lower', 'upper'].filter((button) => layout.isDown(pad, button))).toEqual(buttons)
  expect(layout.stick(pad)).toBeCloseTo(stick)
})
