import { Color } from 'three'
import { expect, test } from 'vitest'
import { extentOf } from '../../src/geometry/box.ts'
import { PALETTES } from '../../src/scene/look/palette.ts'
import { casterOf } from '../../src/scene/look/shadow-caster.ts'
import { cylinder, play, sphere } from '../support/script.ts'

/** As WCAG 2 defines it. */
function contrast(...colours: string[]) {
  const lights = colours
    .map((name) => new Color(name))
    .map(({ r, g, b }) => 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05)
  return Math.max(...lights) / Math.min(...lights)
}

test.each(Object.entries(PALETTES))(
  'in the %s theme, all text has a contrast of 4.5 with what is behind it',
  (_, palette) => {
    for (const text of ['ink', 'muted', 'link', 'fault'])
      for (const ground of ['panel', 'tile', 'highlight', 'faultTint', 'warningTint'])
        expect(contrast(palette[text], palette[ground]), `${text} on ${ground}`).toBeGreaterThanOrEqual(4.5)
  },
)

test("a shadow's caster has far fewer triangles than its part, and even a thin rod keeps most of its size", async () => {
  const { editor } = await play([sphere('ball', 20, [0, 0, 0]), cylinder('rod', 1, 100)])
  const [ball, rod] = [...editor.state.model.system.instances.values()].map(({ body }) => body)
  expect(casterOf(ball, 8).index.count).toBeLessThan(ball.mesh.indices.length / 4)
  for (const body of [ball, rod]) {
    const caster = casterOf(body, 8)
    caster.computeBoundingBox()
    const { min, max } = caster.boundingBox
    expect(caster.index.count).toBeGreaterThan(0)
    for (const [k, length] of extentOf(body.bounds).entries())
      expect(max.getComponent(k) - min.getComponent(k)).toBeGreaterThan(0.7 * length)
  }
})
